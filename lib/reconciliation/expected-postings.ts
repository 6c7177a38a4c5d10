/**
 * The ledger that the operational tables imply, as SQL. It is written apart from lib/ledger on purpose: a mistake
 * has to be made twice to go unnoticed. Debits are positive.
 */
export const EXPECTED_POSTINGS = `
  select 'payment_transactions' as source, p.id, leg.*
  from payment_transactions p join bookings b on b.id = p.booking_id, lateral (values
    ('capture', 'escrow_held', null::bigint, b.gross_price_irr),
    ('capture', 'platform_revenue', null, -b.balinyaar_commission_irr),
    ('capture', 'nurse_payable', b.nurse_id, -b.nurse_payout_amount)
  ) leg(event, account, nurse_id, amount)
  where p.status = 'succeeded'

  union all
  select 'payment_transactions', p.id, event, account, null, leg.amount
  from payment_transactions p, lateral (values
    (p.status in ('succeeded', 'returning', 'returned'), 'gateway_fee', 'psp_fee_expense', p.gateway_fee_irr),
    (p.status in ('succeeded', 'returning', 'returned'), 'gateway_fee', 'escrow_held', -p.gateway_fee_irr),
    (p.status in ('returning', 'returned'), 'unbooked_payment', 'escrow_held', p.amount),
    (p.status in ('returning', 'returned'), 'unbooked_payment', 'refund_payable', -p.amount),
    (p.status = 'returned', 'payment_reversed', 'refund_payable', p.amount),
    (p.status = 'returned', 'payment_reversed', 'escrow_held', p.gateway_fee_irr - p.amount),
    (p.status = 'returned', 'payment_reversed', 'psp_fee_expense', -p.gateway_fee_irr)
  ) leg(applies, event, account, amount)
  where applies

  union all
  select 'payout_transfers', t.id, event, account, leg.nurse_id, leg.amount
  from payout_transfers t join nurse_payouts p on p.id = t.payout_id, lateral (values
    (true, 'transfer', 'nurse_payable', p.nurse_id, t.amount_irr),
    (true, 'transfer', 'escrow_held', null, -t.amount_irr),
    (true, 'transfer_fee', 'psp_fee_expense', null, t.fee_irr),
    (true, 'transfer_fee', 'escrow_held', null, -t.fee_irr),
    (t.status = 'returned', 'transfer_returned', 'escrow_held', null, t.amount_irr),
    (t.status = 'returned', 'transfer_returned', 'nurse_payable', p.nurse_id, -t.amount_irr)
  ) leg(applies, event, account, nurse_id, amount)
  where applies and t.status in ('transferred', 'returned')

  union all
  select 'nurse_clawbacks', c.id, leg.*
  from nurse_clawbacks c, lateral (values
    ('penalty', 'nurse_clawback_receivable', c.nurse_id, c.amount_irr),
    ('penalty', 'platform_revenue', null, -c.amount_irr)
  ) leg
  where c.kind = 'penalty'

  union all
  select 'clawback_recoveries', r.id, leg.*
  from clawback_recoveries r join nurse_clawbacks c on c.id = r.clawback_id, lateral (values
    ('clawback_recovered', 'nurse_payable', c.nurse_id, r.amount_irr),
    ('clawback_recovered', 'nurse_clawback_receivable', c.nurse_id, -r.amount_irr)
  ) leg`;
