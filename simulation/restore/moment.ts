import { connect } from "@/db/client";
import { storageFor } from "@/lib/files/storage";
import { admitKeys } from "@/lib/keys/key-check";
import { backUp } from "@/lib/operations/backup";
import type { World } from "../world";

export const backupFolderOf = ({ filesDir }: World) => `${filesDir}-backup`;

export async function takeBackup(world: World) {
  const { runtime, clock, bank } = world;
  const pool = connect(world.databaseUrl);
  await admitKeys(pool, runtime.keyring)
    .then(() => backUp(pool, storageFor(runtime.env), backupFolderOf(world), clock.now))
    .finally(() => pool.$client.end());
  return { repaymentsBefore: bank.repayments.length };
}

/** One transfer that really left, as its nurse and the bank's statement could tell it. */
export type Paid = { transfer: string; payout: string; nurse: string; visits: string[]; isByBank: boolean };

export type Disaster = Awaited<ReturnType<typeof noteDisaster>>;

/** What is true outside the database at the moment when the database is lost. */
export async function noteDisaster(world: World, backup: Awaited<ReturnType<typeof takeBackup>>) {
  const { sql, bank, providers, clock } = world;
  const attempts = await sql<Paid[]>`
    select t.code as transfer, p.code as payout, n.code as nurse, t.provider_code = 'bank' as is_by_bank, array(
      select s.code from nurse_payout_booking_links l join booking_sessions s on s.id = l.booking_session_id
      where l.payout_id = p.id) as visits
    from payout_transfers t join nurse_payouts p on p.id = t.payout_id join nurse_profiles n on n.id = p.nurse_id order by t.id`;
  const hasLeft = ({ transfer }: Paid) =>
    bank.transfers.get(transfer)?.isPaid ||
    providers.transfers.some(({ transferID, state }) => transferID === transfer && !state.includes("FAILED"));
  const lastInvoices = await sql<{ number: string }[]>`
    select max(invoice_number) as number from invoices group by partner_center_id, jalali_year`;

  return {
    at: clock.now,
    providers: { ...structuredClone(providers), faults: [] },
    paid: attempts.filter(hasLeft),
    /** The payments of which something has gone back by bank transfer since the backup. */
    repaidByBank: new Set(bank.repayments.slice(backup.repaymentsBefore).map(({ payment }) => payment)),
    lastInvoices: lastInvoices.map(({ number }) => number),
    invoices: await sql<{ code: string; invoiceNumber: string }[]>`select code, invoice_number from invoices`,
  };
}
