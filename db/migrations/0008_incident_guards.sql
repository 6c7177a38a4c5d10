CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON incident_entries EXECUTE FUNCTION refuse_unless_resealing();
--> statement-breakpoint
CREATE TRIGGER only_ciphertext_changes AFTER UPDATE ON incident_entries FOR EACH ROW EXECUTE FUNCTION check_only_resealed();
--> statement-breakpoint
CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON incidents EXECUTE FUNCTION refuse_operation();
