-- What lib/booking/let-down.ts would have recorded: a no-show, a visit called off while she was overdue, and her own
-- cancellation inside 24 hours.
UPDATE booking_sessions visit
SET let_down_at = CASE WHEN visit.status = 'missed' THEN visit.starts_at ELSE event.created_at END
FROM cancellation_events event, nurse_profiles nurse
WHERE event.id = visit.cancellation_event_id AND nurse.id = visit.nurse_id AND event.attributed_to <> 'customer' AND (
  visit.status = 'missed'
  OR event.created_at >= visit.starts_at + interval '1 minute' * (
    SELECT value::int FROM platform_configs WHERE key = 'late_alert_minutes')
  OR event.cancelled_by = nurse.user_id AND event.created_at > visit.starts_at - interval '24 hours');
--> statement-breakpoint

-- Pay that already waits for a family's word gets its deadline too.
UPDATE booking_sessions visit SET family_word_due_at = visit.updated_at + interval '72 hours'
WHERE status = 'completed' AND EXISTS (
  SELECT FROM support_alerts
  WHERE held_session_id = visit.id AND status = 'open' AND type IN ('location_mismatch', 'short_visit', 'late_check_out'));
--> statement-breakpoint

-- The default was a half. A value that staff chose stays.
UPDATE platform_configs SET value = '80'
WHERE key = 'evv_short_visit_percent' AND value = '50' AND updated_by_admin_id IS NULL;
