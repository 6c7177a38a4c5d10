-- An outage can move a nurse's deadline to answer, but only ever later.
CREATE OR REPLACE TRIGGER terms_are_frozen BEFORE UPDATE ON booking_requests FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'gross_price_irr', 'balinyaar_commission_irr', 'platform_fee_rate', 'session_count', 'dispute_window_hours',
  'variant_snapshot_json', 'cancellation_policy_snapshot_json');
--> statement-breakpoint
CREATE TRIGGER deadline_never_shortened BEFORE UPDATE ON booking_requests
  FOR EACH ROW WHEN (NEW.nurse_response_deadline_at < OLD.nurse_response_deadline_at) EXECUTE FUNCTION refuse_operation();
--> statement-breakpoint
CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON stray_transfers EXECUTE FUNCTION refuse_operation();
--> statement-breakpoint

-- Card refunds that were left to finance can now be followed. The reference that they hold is their payment's.
UPDATE refunds SET next_check_at = updated_at, gateway_refund_reference = NULL
WHERE status = 'processing' AND refund_channel = 'psp_card' AND next_check_at IS NULL;
--> statement-breakpoint

-- When each open wait began, as nearly as the data says.
UPDATE booking_sessions visit
SET dispute_window_opened_at = payout_eligible_at - make_interval(hours => booking.dispute_window_hours)
FROM bookings booking WHERE booking.id = visit.booking_id AND payout_eligible_at IS NOT NULL
  AND NOT EXISTS (SELECT FROM nurse_payout_booking_links WHERE booking_session_id = visit.id);
--> statement-breakpoint
UPDATE booking_sessions SET family_asked_at = least(updated_at, family_word_due_at) WHERE family_word_due_at IS NOT NULL;
--> statement-breakpoint
UPDATE booking_requests SET accepted_at = least(updated_at, payment_deadline_at) WHERE status = 'accepted_awaiting_payment';
--> statement-breakpoint

-- A payment that is under way keeps its request's hold until it has been asked about.
UPDATE booking_requests request SET held_for_payment_until = greatest(starts_at, hold_ends_at)
WHERE status = 'accepted_awaiting_payment' AND EXISTS (
  SELECT FROM payment_transactions WHERE booking_request_id = request.id AND status IN ('pending', 'verifying'));
