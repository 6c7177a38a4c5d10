import { differenceInSeconds } from "date-fns";
import { and, eq, isNotNull, or, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { paymentTransactions, payoutTransfers, refunds } from "@/db/schema";
import { unacknowledged } from "@/lib/incidents/queue";
import { recentSmsFailures } from "@/lib/notifications/failed-sms";
import { TEMPLATES } from "@/lib/notifications/templates";
import { lastBeatOf } from "@/lib/outages/heartbeat";
import { ongoingOutages } from "@/lib/outages/network";
import { type Backlog, backlogBy } from "@/lib/platform/backlog";
import { type Context, createContext, systemContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { sameSecret } from "@/lib/platform/secrets";
import { silenceOf } from "@/lib/providers/silence";
import { overdue, TIMER_NAMES } from "@/lib/timers/timers";
import { INCIDENT_SEVERITIES } from "@/lib/vocabulary/incidents";
import { PROVIDER_LANES } from "@/lib/vocabulary/operations";
import { backlogOf, QUEUE_NAMES } from "./queues";

const payments = paymentTransactions;

/** Money that a provider has been asked to move, with no final answer yet. */
const UNKNOWN_OUTCOMES: Record<string, [since: PgColumn, where: SQL | undefined]> = {
  payment: [
    payments.createdAt,
    or(and(isNotNull(payments.nextCheckAt), eq(payments.status, "verifying")), eq(payments.status, "returning")),
  ],
  refund: [refunds.sentAt, eq(refunds.status, "processing")],
  transfer: [payoutTransfers.createdAt, eq(payoutTransfers.status, "sending")],
};

type Family = {
  label: string;
  count?: [name: string, help: string];
  age?: [name: string, help: string];
  members: Record<string, Backlog | undefined>;
};

function asPrometheus({ label, count, age, members }: Family, now: Date): string[] {
  const gauge = ([name, help]: [string, string], figureOf: (backlog?: Backlog) => number) => [
    `# HELP balinyaar_${name} ${help}`,
    `# TYPE balinyaar_${name} gauge`,
    ...Object.entries(members).map(
      ([member, backlog]) => `balinyaar_${name}{${label}="${member}"} ${figureOf(backlog)}`,
    ),
  ];
  return [
    ...(count ? gauge(count, (backlog) => backlog?.count ?? 0) : []),
    ...(age ? gauge(age, (backlog) => differenceInSeconds(now, backlog?.oldest ?? now)) : []),
  ];
}

async function each<Name extends string>(
  names: readonly Name[],
  read: (name: Name) => Promise<Backlog | undefined> | Backlog | undefined,
) {
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)])));
}

/** For whoever holds the metrics token. Every figure is the whole installation's, so one server can be asked. */
export async function readMetrics(ctx: Context, token: string): Promise<string> {
  const { runtime } = ctx;
  const expected = runtime.env.BALINYAAR_METRICS_TOKEN;
  if (!expected || !sameSecret(token, expected)) throw new AppError("not_found");

  // The queues are counted as a super admin sees them, so that the figures match the backoffice.
  const overseer = createContext(runtime, { kind: "staff", userId: 0, sessionId: 0, roles: ["super_admin"] }, ctx);
  const unknown: Family["members"] = {};
  for (const [kind, [since, where]] of Object.entries(UNKNOWN_OUTCOMES))
    unknown[kind] = only(await ctx.db.select(backlogBy(since)).from(since.table).where(where));

  const smsFailures = await recentSmsFailures(systemContext(runtime, ctx));
  const waitingIncidents = await unacknowledged(overseer);
  const ongoing = await ongoingOutages(overseer);

  const families: Family[] = [
    {
      label: "timer",
      count: ["timer_overdue", "Rows past their deadline."],
      age: ["timer_lag_seconds", "How long ago the earliest of those deadlines was."],
      members: await each(TIMER_NAMES, (name) => overdue(systemContext(runtime, ctx), name)),
    },
    {
      label: "kind",
      count: ["unknown_outcomes", "Calls that move money and have no final answer from the provider."],
      age: ["unknown_outcome_age_seconds", "The age of the oldest such call."],
      members: unknown,
    },
    {
      label: "queue",
      count: ["queue_size", "Items waiting for staff."],
      age: ["queue_age_seconds", "How long the oldest item has waited."],
      members: await each(QUEUE_NAMES, (name) => backlogOf(overseer, name)),
    },
    {
      label: "severity",
      count: ["incidents_unacknowledged", "Incidents that nobody has taken."],
      age: ["incident_unacknowledged_seconds", "How long the oldest of those has waited."],
      members: await each(INCIDENT_SEVERITIES, (severity) => waitingIncidents[severity]),
    },
    {
      label: "lane",
      count: ["provider_silent_calls", "Timers in a row that a provider has left unanswered."],
      age: ["provider_silence_seconds", "How long ago the first of those was."],
      members: await each(PROVIDER_LANES, async (lane) => {
        const silence = await silenceOf(ctx, lane);
        return silence && { count: silence.failures, oldest: silence.since };
      }),
    },
    {
      label: "template",
      count: ["sms_failed", "Messages given up on in the last 24 hours."],
      members: await each(Object.keys(TEMPLATES), (template) => smsFailures[template]),
    },
    {
      label: "kind",
      count: [
        "outage_open",
        "1 while the installation is held after a restore, or staff say that the network is down.",
      ],
      age: ["outage_age_seconds", "How long ago that began."],
      members: await each(["restore", "network"], (kind) => {
        const outage = ongoing.find((one) => one.kind === kind);
        return outage && { count: 1, oldest: outage.startsAt };
      }),
    },
    {
      label: "scheduler",
      age: ["heartbeat_age_seconds", "How long ago it last showed that it was running."],
      members: await each(
        runtime.env.INNGEST_BASE_URL ? (["server", "inngest"] as const) : (["server"] as const),
        async (name) => ({
          count: 1,
          oldest: (await lastBeatOf(ctx, name)) ?? null,
        }),
      ),
    },
  ];
  return `${families.flatMap((family) => asPrometheus(family, ctx.now)).join("\n")}\n`;
}
