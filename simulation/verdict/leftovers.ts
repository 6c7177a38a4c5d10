import { sql as query } from "drizzle-orm";
import { AWAITED } from "@/lib/reconciliation/unsettled";
import { STANDING_MISTAKES } from "../actions/bookkeeping";
import type { World } from "../world";
import { FINAL_STATES } from "./final-states";

const SHOWN = 5;

type Leftover = { what: string; count: number; ids: string[] };

/** Whatever is not at rest: a record short of a final state, a check still to come, an open alert, money still owed. */
export async function leftovers({ sql, runtime, unsent }: World, { exceptSettlement = false } = {}): Promise<string[]> {
  const tables = Object.entries(FINAL_STATES).filter(([table]) => !exceptSettlement || table !== "settlement_rows");
  const queries = [
    // A draft holds no money, and waits for the next visit that falls due.
    ...tables.map(
      ([table, final]) => `select '${table} left ' || status, id::text from ${table}
        where status not in ('draft', '${final.join("', '")}')`,
    ),
    ...["payment_transactions", "refunds", "payout_transfers"].map(
      (table) => `select '${table} still being checked', id::text from ${table} where next_check_at is not null`,
    ),
    `select 'a mistyped movement stands', id::text from ${STANDING_MISTAKES}`,
    `select 'an invoice is refused', id::text from invoices where moadian_status = 'rejected'`,
    `select 'time still held for a cover', nurse_id::text from nurse_time_holds where is_cover`,
    `select 'alerts left open: ' || type, id::text from support_alerts
      where status = 'open' ${exceptSettlement ? "and type <> 'settlement_overdue'" : ""}`,
    `select account_type || ' is not zero', concat_ws(' for nurse ', sum(case direction when 'debit' then amount_irr else -amount_irr end), nurse_id)
      from ledger_entries where account_type in ('nurse_payable', 'refund_payable', 'nurse_clawback_receivable')
      group by account_type, nurse_id having sum(case direction when 'debit' then amount_irr else -amount_irr end) <> 0`,
  ];
  const found = await sql.unsafe<Leftover[]>(`
    select what, count(*)::int, (array_agg(id))[1:${SHOWN}] as ids
    from (${queries.join(" union all ")}) leftover(what, id) group by what order by what`);
  const unsettled = exceptSettlement ? [] : await runtime.pool.execute(query`select code from ${AWAITED} item`);
  return [
    ...found.map(({ what, count, ids }) => `${what}: ${count} (${ids.join(", ")})`),
    ...unsettled.map(({ code }) => `${code} was never settled`),
    ...[...unsent].map(({ event }) => `a phone still holds a ${event.kind} of ${event.visit}`),
  ];
}
