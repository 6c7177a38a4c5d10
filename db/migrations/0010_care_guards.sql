CREATE TRIGGER entry_is_frozen BEFORE UPDATE ON patient_care_records FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'patient_id', 'entry_key', 'kind', 'booking_id', 'booking_session_id', 'nurse_id', 'author_user_id', 'notes',
  'vitals_json', 'details_json', 'plan_item_id', 'due_at', 'corrects_key', 'written_at', 'created_at');
--> statement-breakpoint
CREATE TRIGGER item_is_frozen BEFORE UPDATE ON care_plan_items FOR EACH ROW EXECUTE FUNCTION freeze_columns(
  'patient_id', 'kind', 'content', 'replaces_id', 'author_user_id', 'created_at');
