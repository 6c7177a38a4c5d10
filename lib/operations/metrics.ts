import { differenceInSeconds } from "date-fns";
import { and, eq, isNotNull, or, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { paymentTransactions, payoutTransfers, refunds } from "@/db/schema";
import { type Backlog, backlogBy } from "@/lib/platform/backlog";
import { type Context, createContext, systemContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { sameSecret } from "@/lib/platform/secrets";
import { overdue, TIMER_NAMES } from "@/lib/timers/timers";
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
  count: [name: string, help: string];
  age: [name: string, help: string];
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
    ...gauge(count, (backlog) => backlog?.count ?? 0),
    ...gauge(age, (backlog) => differenceInSeconds(now, backlog?.oldest ?? now)),
  ];
}

async function each<Name extends string>(names: Name[], read: (name: Name) => Promise<Backlog> | undefined) {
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
  ];
  return `${families.flatMap((family) => asPrometheus(family, ctx.now)).join("\n")}\n`;
}
