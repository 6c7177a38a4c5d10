-- The invariants that a table definition cannot state. Each refusal names itself as a constraint.

CREATE FUNCTION refuse(rule text, detail text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '%: %', rule, detail USING ERRCODE = 'check_violation', CONSTRAINT = rule;
END $$;
--> statement-breakpoint

-- Ranges are half-open, so back-to-back visits do not overlap.
ALTER TABLE nurse_time_holds ADD CONSTRAINT holds_never_overlap
  EXCLUDE USING gist (nurse_id WITH =, tstzrange(starts_at, ends_at) WITH &&);
--> statement-breakpoint

ALTER TABLE cancellation_policies ADD CONSTRAINT policies_never_overlap
  EXCLUDE USING gist (applies_to WITH =, event WITH =, int4range(hours_before_start_min, hours_before_start_max) WITH &&)
  WHERE (is_active);
--> statement-breakpoint

-- The migrator attaches this to every table in db/lifecycles.ts.
CREATE FUNCTION guard_status() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  previous text := CASE WHEN TG_OP = 'INSERT' THEN 'new' ELSE OLD.status END;
BEGIN
  IF (TG_OP = 'INSERT' OR previous <> NEW.status) AND NOT EXISTS (
    SELECT FROM status_transitions
    WHERE table_name = TG_TABLE_NAME AND from_status = previous AND to_status = NEW.status
  ) THEN
    PERFORM refuse('status_transition_allowed', format('%s from %s to %s', TG_TABLE_NAME, previous, NEW.status));
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint

CREATE FUNCTION refuse_operation() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM refuse(TG_NAME, format('%s on %s', TG_OP, TG_TABLE_NAME));
END $$;
--> statement-breakpoint

-- The migrator attaches this to every table with sealed columns, and names them in the trigger's arguments.
CREATE FUNCTION refuse_closed_keys() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  closed text[] := ARRAY(SELECT key_id FROM encryption_keys WHERE state <> 'active');
  before jsonb;
  after jsonb;
  name text;
BEGIN
  IF cardinality(closed) = 0 THEN
    RETURN NEW;
  END IF;
  before := to_jsonb(OLD);
  after := to_jsonb(NEW);
  FOREACH name IN ARRAY TG_ARGV LOOP
    -- The part before the data in "v1.<key id>.<data>", or the whole of a bare key id.
    IF before -> name IS DISTINCT FROM after -> name
      AND substring(after ->> name FROM '^(?:v1\.)?([a-z0-9]+)') = ANY (closed) THEN
      PERFORM refuse(TG_NAME, format('%s.%s', TG_TABLE_NAME, name));
    END IF;
  END LOOP;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER key_is_not_closed BEFORE INSERT OR UPDATE OF key_id ON stored_files
  FOR EACH ROW EXECUTE FUNCTION refuse_closed_keys('key_id');
--> statement-breakpoint

CREATE FUNCTION is_resealing() RETURNS boolean LANGUAGE sql STABLE
  RETURN coalesce(current_setting('balinyaar.resealing', true) = 'on', false);
--> statement-breakpoint

-- All that can be known without the keys: a rotation is moving a sealed value of the same length to an active key
-- from one that is not.
CREATE FUNCTION is_resealed(relation oid, name text, before text, after text) RETURNS boolean LANGUAGE sql STABLE
  RETURN is_resealing()
    AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = relation AND attname = name AND atttypid = 'sealed_text'::regtype)
    AND coalesce(length(split_part(before, '.', 3)) = length(split_part(after, '.', 3)), false)
    AND EXISTS (SELECT FROM encryption_keys WHERE key_id = split_part(after, '.', 2) AND state = 'active')
    AND NOT EXISTS (SELECT FROM encryption_keys WHERE key_id = split_part(before, '.', 2) AND state = 'active');
--> statement-breakpoint

CREATE FUNCTION refuse_unless_resealing() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP <> 'UPDATE' OR NOT is_resealing() THEN
    PERFORM refuse(TG_NAME, format('%s on %s', TG_OP, TG_TABLE_NAME));
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint

CREATE FUNCTION check_only_resealed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM refuse(TG_NAME, format('%s.%s', TG_TABLE_NAME, key))
  FROM (
    SELECT key FROM jsonb_each_text(to_jsonb(OLD)) before JOIN jsonb_each_text(to_jsonb(NEW)) after USING (key)
    WHERE before.value IS DISTINCT FROM after.value AND NOT is_resealed(TG_RELID, key, before.value, after.value)
  ) changed;
  RETURN NULL;
END $$;
--> statement-breakpoint

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['ledger_entries', 'audit_logs'] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I EXECUTE FUNCTION refuse_operation()', name);
  END LOOP;
  -- These may hold sealed columns, which a key rotation has to rewrite.
  FOREACH name IN ARRAY ARRAY['nurse_payout_booking_links', 'clawback_recoveries',
    'support_alert_notes', 'visit_events', 'visit_corrections', 'ledger_daily_totals', 'fund_movements',
    'settlement_matches', 'partner_statements'] LOOP
    EXECUTE format(
      'CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %I EXECUTE FUNCTION refuse_unless_resealing()', name);
    EXECUTE format(
      'CREATE TRIGGER only_ciphertext_changes AFTER UPDATE ON %I FOR EACH ROW EXECUTE FUNCTION check_only_resealed()', name);
  END LOOP;
  FOREACH name IN ARRAY ARRAY[
    'users', 'nurse_profiles', 'nurse_service_variants', 'bookings', 'booking_sessions', 'visit_verifications',
    'payment_transactions', 'bnpl_transactions', 'refunds', 'invoices', 'nurse_clawbacks', 'nurse_payout_batches',
    'nurse_payouts', 'payout_transfers', 'visit_disputes', 'settlement_statements', 'settlement_rows'
  ] LOOP
    EXECUTE format(
      'CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON %I EXECUTE FUNCTION refuse_operation()', name);
  END LOOP;
END $$;
--> statement-breakpoint

-- Refuses a change to any column named in the trigger's arguments, except a key rotation's.
CREATE FUNCTION freeze_columns() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  before jsonb := to_jsonb(OLD);
  after jsonb := to_jsonb(NEW);
  name text;
BEGIN
  FOREACH name IN ARRAY TG_ARGV LOOP
    CONTINUE WHEN before -> name IS NOT DISTINCT FROM after -> name;
    IF NOT is_resealed(TG_RELID, name, before ->> name, after ->> name) THEN
      PERFORM refuse(TG_NAME, format('%s.%s', TG_TABLE_NAME, name));
    END IF;
  END LOOP;
  RETURN NEW;
END $$;
--> statement-breakpoint

CREATE TRIGGER terms_are_frozen BEFORE UPDATE ON booking_requests FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'gross_price_irr', 'balinyaar_commission_irr', 'platform_fee_rate', 'session_count', 'dispute_window_hours',
  'variant_snapshot_json', 'cancellation_policy_snapshot_json', 'nurse_response_deadline_at');
--> statement-breakpoint
CREATE TRIGGER terms_are_frozen BEFORE UPDATE ON bookings FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'gross_price_irr', 'balinyaar_commission_irr', 'platform_fee_rate', 'session_count', 'dispute_window_hours',
  'variant_snapshot_json', 'cancellation_policy_snapshot_json', 'partner_center_id', 'partner_commission_rate');
--> statement-breakpoint
CREATE TRIGGER terms_are_frozen BEFORE UPDATE ON booking_sessions FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'booking_id', 'gross_price_irr', 'balinyaar_commission_irr');
--> statement-breakpoint
CREATE TRIGGER arrival_is_frozen BEFORE UPDATE ON visit_verifications FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'booking_session_id', 'check_in_at', 'check_in_distance_meters', 'check_in_address_match');
--> statement-breakpoint
CREATE TRIGGER attempt_is_frozen BEFORE UPDATE ON payout_transfers FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'code', 'payout_id', 'amount_irr');
--> statement-breakpoint
CREATE TRIGGER invoice_is_frozen BEFORE UPDATE ON invoices FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'kind', 'booking_id', 'refund_id', 'invoice_number', 'issuing_entity_type', 'partner_center_id', 'jalali_year',
  'serial', 'gross_irr', 'platform_commission_irr', 'bnpl_commission_irr', 'vat_rate', 'vat_irr', 'is_vat_included',
  'issued_at');
--> statement-breakpoint

CREATE FUNCTION check_group_balances() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT sum(CASE direction WHEN 'debit' THEN amount_irr ELSE -amount_irr END)
      FROM ledger_entries WHERE transaction_group_id = NEW.transaction_group_id) <> 0 THEN
    PERFORM refuse(TG_NAME, NEW.transaction_group_id::text);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER ledger_group_balances AFTER INSERT ON ledger_entries
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_group_balances();
--> statement-breakpoint

CREATE FUNCTION check_booking_is_whole() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM payment_transactions WHERE booking_id = NEW.id AND status = 'succeeded') THEN
    PERFORM refuse('booking_is_paid', NEW.code);
  END IF;
  IF (SELECT (count(*), sum(gross_price_irr), sum(visit_payout_amount))
        IS DISTINCT FROM (NEW.session_count, NEW.gross_price_irr, NEW.nurse_payout_amount)
      FROM booking_sessions WHERE booking_id = NEW.id) THEN
    PERFORM refuse('booking_equals_its_visits', NEW.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER booking_is_whole AFTER INSERT ON bookings
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_booking_is_whole();
--> statement-breakpoint

CREATE FUNCTION check_booking_follows_visits() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT (
    SELECT CASE b.status
      WHEN 'confirmed' THEN v.begun = 0
      WHEN 'cancelled' THEN v.begun = 0 AND v.remaining = 0
      WHEN 'in_progress' THEN v.begun > 0 AND v.remaining > 0
      ELSE v.begun > 0 AND v.remaining = 0
    END
    FROM bookings b, LATERAL (
      SELECT count(*) FILTER (WHERE status IN ('in_progress', 'completed')) AS begun,
             count(*) FILTER (WHERE status IN ('scheduled', 'in_progress')) AS remaining
      FROM booking_sessions WHERE booking_id = b.id
    ) v
    WHERE b.id = (to_jsonb(NEW) ->> TG_ARGV[0])::bigint
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER booking_follows_visits AFTER UPDATE OF status ON bookings
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_booking_follows_visits('id');
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER booking_follows_visits AFTER UPDATE OF status ON booking_sessions
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_booking_follows_visits('booking_id');
--> statement-breakpoint

CREATE FUNCTION check_visit_has_evidence() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM visit_verifications
    WHERE booking_session_id = NEW.id AND (NEW.status = 'in_progress' OR status = 'checked_out')
  ) AND NOT EXISTS (
    SELECT FROM visit_corrections WHERE booking_session_id = NEW.id AND decision = 'delivered'
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER visit_has_evidence BEFORE UPDATE OF status ON booking_sessions
  FOR EACH ROW WHEN (NEW.status IN ('in_progress', 'completed')) EXECUTE FUNCTION check_visit_has_evidence();
--> statement-breakpoint

CREATE FUNCTION check_visit_is_payable() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM booking_sessions s, nurse_payouts p
    WHERE s.id = NEW.booking_session_id AND p.id = NEW.payout_id
      AND s.payout_eligible_at <= p.created_at AND NEW.amount_irr <= s.visit_payout_amount
  ) THEN
    PERFORM refuse(TG_NAME, NEW.booking_session_id::text);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER visit_is_payable BEFORE INSERT ON nurse_payout_booking_links
  FOR EACH ROW EXECUTE FUNCTION check_visit_is_payable();
--> statement-breakpoint

CREATE FUNCTION check_batch_total() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT (b.total_amount, b.payout_count) <> (coalesce(sum(p.net_amount_irr), 0), count(p.id))
      FROM nurse_payout_batches b LEFT JOIN nurse_payouts p ON p.batch_id = b.id
      WHERE b.id = (to_jsonb(NEW) ->> TG_ARGV[0])::bigint GROUP BY b.id) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER batch_equals_its_payouts AFTER INSERT OR UPDATE ON nurse_payout_batches
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_batch_total('id');
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER batch_equals_its_payouts AFTER UPDATE OF net_amount_irr ON nurse_payouts
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_batch_total('batch_id');
--> statement-breakpoint

-- Payouts join a batch only on its way out of draft, so its total is summed once and not once per payout.
CREATE FUNCTION check_batch_is_open() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM nurse_payout_batches WHERE id = NEW.batch_id AND status = 'draft') THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER batch_is_open BEFORE INSERT ON nurse_payouts FOR EACH ROW EXECUTE FUNCTION check_batch_is_open();
--> statement-breakpoint

CREATE FUNCTION check_refunds_within_capture() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  captured bigint;
BEGIN
  -- The lock makes two refunds of one payment take turns, so that the second sees the first.
  SELECT amount INTO captured FROM payment_transactions
  WHERE id = NEW.payment_transaction_id AND status = 'succeeded' FOR NO KEY UPDATE;
  IF (SELECT sum(amount) FROM refunds WHERE payment_transaction_id = NEW.payment_transaction_id AND status <> 'rejected')
      > coalesce(captured, 0) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER refunds_within_capture AFTER INSERT OR UPDATE OF amount ON refunds
  FOR EACH ROW EXECUTE FUNCTION check_refunds_within_capture();
--> statement-breakpoint

CREATE FUNCTION check_refunds_within_visit() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  visit booking_sessions;
BEGIN
  SELECT * INTO visit FROM booking_sessions WHERE id = NEW.booking_session_id FOR NO KEY UPDATE;
  -- Legs are final only once approved, so an undecided refund counts against the price alone.
  IF (SELECT sum(l.amount) > visit.gross_price_irr
        OR sum(l.platform_fee_refunded_irr) FILTER (WHERE r.status <> 'requested') > visit.balinyaar_commission_irr
        OR sum(l.nurse_payout_refunded_irr) FILTER (WHERE r.status <> 'requested') > visit.visit_payout_amount
      FROM refund_lines l JOIN refunds r ON r.id = l.refund_id
      WHERE l.booking_session_id = visit.id AND r.status <> 'rejected') THEN
    PERFORM refuse(TG_NAME, visit.code);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER refunds_within_visit AFTER INSERT OR UPDATE ON refund_lines
  DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_refunds_within_visit();
--> statement-breakpoint
CREATE TRIGGER approved_refund_is_frozen BEFORE UPDATE ON refunds FOR EACH ROW WHEN (OLD.status <> 'requested')
  EXECUTE FUNCTION freeze_columns('amount', 'platform_fee_refunded_irr', 'nurse_payout_refunded_irr');
--> statement-breakpoint

CREATE FUNCTION check_booking_is_reviewable() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM bookings WHERE id = NEW.booking_id AND completed_at IS NOT NULL) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER review_needs_completed_booking BEFORE INSERT ON reviews
  FOR EACH ROW EXECUTE FUNCTION check_booking_is_reviewable();
--> statement-breakpoint

CREATE FUNCTION check_verified_by_steps() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM nurse_verifications v
    WHERE v.nurse_id = NEW.id AND v.status = 'approved' AND NOT EXISTS (
      SELECT FROM verification_step_types t
      WHERE t.is_active AND t.gates = 'booking' AND NOT EXISTS (
        SELECT FROM verification_steps s
        WHERE s.nurse_verification_id = v.id AND s.step_type_id = t.id AND s.status = 'passed'))
  ) THEN
    PERFORM refuse(TG_NAME, NEW.code);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER verified_only_by_steps BEFORE INSERT OR UPDATE OF is_verified ON nurse_profiles
  FOR EACH ROW WHEN (NEW.is_verified) EXECUTE FUNCTION check_verified_by_steps();
--> statement-breakpoint

CREATE FUNCTION check_indexed_is_bookable() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM nurse_profiles n, nurse_service_variants v
    WHERE n.id = NEW.nurse_id AND v.id = NEW.variant_id AND n.is_verified AND n.is_accepting_bookings AND v.is_active
  ) THEN
    PERFORM refuse(TG_NAME, NEW.variant_id::text);
  END IF;
  RETURN NEW;
END $$;
--> statement-breakpoint
CREATE TRIGGER indexed_only_when_bookable BEFORE INSERT OR UPDATE ON nurse_search_index
  FOR EACH ROW WHEN (NEW.is_searchable) EXECUTE FUNCTION check_indexed_is_bookable();
