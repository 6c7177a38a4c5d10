import type { LedgerEvent } from "@/db/schema";
import { ACTIONS } from "../actions";
import { FAULT_MODES } from "../actions/faults";
import { type Counts, count } from "../tally";
import { JUMPS } from "../time";
import { ABORTABLE_CALLS } from "../wire";
import type { World } from "../world";
import { FINAL_STATES } from "./final-states";

/** From this many steps, a run fails if it never reached something in `EXPECTED`. */
export const LONG_RUN_STEPS = 20_000;

/** A record, so that a new kind of event is a type error until it is listed. */
const LEDGER_EVENTS: Record<LedgerEvent, true> = {
  capture: true,
  gateway_fee: true,
  bnpl_commission: true,
  unbooked_payment: true,
  payment_reversed: true,
  payment_repaid: true,
  refund_approved: true,
  refund_paid: true,
  transfer: true,
  transfer_fee: true,
  transfer_returned: true,
  stray_transfer: true,
  penalty: true,
  clawback_recovered: true,
  write_off: true,
  made_good: true,
  cover: true,
  settlement: true,
  partner_cut: true,
  wallet_top_up: true,
  wallet_withdrawal: true,
  drawing: true,
  contribution: true,
  partner_payment: true,
  partner_remittance: true,
};

const EXPECTED: Record<string, readonly string[]> = {
  "Steps done": ACTIONS.map(({ name }) => name),
  "Clock jumps": [...JUMPS, "of these, with no timers running", "with the server down"],
  "Calls spoiled": FAULT_MODES,
  Aborts: ["before a call arrives", ...ABORTABLE_CALLS.map((call) => `after ${call}`)],
  "Ledger events": Object.keys(LEDGER_EVENTS),
  "Final states": Object.entries(FINAL_STATES).flatMap(([table, states]) =>
    states.map((state) => `${table}: ${state}`),
  ),
};

/** Adds what the database shows to have happened, and a zero for whatever is expected and did not. */
export async function countOutcomes({ sql, counts }: World): Promise<void> {
  const rows = await sql.unsafe<{ heading: string; name: string; times: number }[]>(
    [
      `select 'Ledger events' as heading, event_type as name, count(distinct transaction_group_id)::int as times
        from ledger_entries group by 2`,
      "select 'Alerts raised', type, count(*)::int from support_alerts group by 2",
      ...Object.keys(FINAL_STATES).map(
        (table) => `select 'Final states', '${table}: ' || status, count(*)::int from ${table} group by 2`,
      ),
    ].join(" union all "),
  );
  for (const { heading, name, times } of rows) count(counts, heading, name, times);
  for (const [heading, names] of Object.entries(EXPECTED)) for (const name of names) count(counts, heading, name, 0);
}

export function neverReached(counts: Counts): string[] {
  return Object.entries(EXPECTED).flatMap(([heading, names]) =>
    names.filter((name) => !counts[heading]?.[name]).map((name) => `${heading}: ${name}`),
  );
}
