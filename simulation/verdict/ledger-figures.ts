import type { World } from "../world";
import { add, type Figure, type Figures } from "./figures";

/** The same figures by the ledger. Other tables only say which payment, transfer or nurse an entry concerns. */
export async function ledgerFigures({ sql }: World): Promise<Figures> {
  const rows = await sql<{ figure: Figure; subject: string; rials: bigint }[]>`
    with entry as (
      select *, case direction when 'debit' then amount_irr else -amount_irr end as signed from ledger_entries
    ), of_payment as (
      select e.*, p.code, p.gateway_transaction_id as handle, p.is_installment,
        case when p.is_installment then 'in instalments' else 'by card' end as way
      from entry e
      left join refunds r on e.source_ref_type = 'refunds' and r.id = e.source_ref_id
      join payment_transactions p on p.id = coalesce(r.payment_transaction_id, e.source_ref_id)
      where e.source_ref_type in ('refunds', 'payment_transactions')
    ), given_back as (
      select * from of_payment
      where account_type = 'escrow_held' and direction = 'credit'
        and event_type in ('refund_paid', 'payment_repaid', 'payment_reversed')
    ), of_transfer as (
      select e.*, t.code, n.code as nurse
      from entry e join payout_transfers t on e.source_ref_type = 'payout_transfers' and t.id = e.source_ref_id
      join entry hers on hers.transaction_group_id = e.transaction_group_id and hers.id <> e.id
      left join nurse_profiles n on n.id = hers.nurse_id
      where e.account_type = 'escrow_held'
    )
    select 'taken ' || way as figure, handle as subject, signed as rials from of_payment
    where account_type = 'escrow_held' and event_type in ('capture', 'unbooked_payment')
    -- A card payment that is reversed was never taken, while a cancelled order is taken and then refunded.
    union all select 'taken by card', handle, signed from given_back where event_type = 'payment_reversed' and not is_installment
    union all select 'refunded ' || way, handle, -signed from given_back
    where custody = 'clearing' and (event_type <> 'payment_reversed' or is_installment)
    union all select 'refunded by hand', code, -signed from given_back where custody = 'bank'
    -- A refund's fee may be known only from a statement, so it is compared as part of what is held.
    union all select case event_type when 'refund_paid' then 'refunded by card' else 'card fees' end, handle,
      case event_type when 'refund_paid' then -signed else signed end
    from of_payment where account_type = 'psp_fee_expense'
    union all select part.* from entry e join stray_transfers s on e.source_ref_type = 'stray_transfers' and s.id = e.source_ref_id
    join nurse_profiles n on n.id = s.nurse_id, lateral (values
      ('transferred by Jibit', n.code, s.amount_irr), ('transfer fees', s.code, signed - s.amount_irr)) part
    where e.account_type = 'bad_debt'
    union all select case custody when 'bank' then 'transferred by bank file' else 'transferred by Jibit' end, nurse, -signed
    from of_transfer where event_type <> 'transfer_fee'
    union all select 'transfer fees', code, -signed from of_transfer where event_type = 'transfer_fee'
    union all select 'held', custody || ' at ' || provider_code, signed from entry where account_type = 'escrow_held'`;
  const figures: Figures = new Map();
  for (const { figure, subject, rials } of rows) add(figures, figure, subject, rials);
  return figures;
}
