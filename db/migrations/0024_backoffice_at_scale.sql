DROP INDEX "invoices_issued_at_index";--> statement-breakpoint
DROP INDEX "tickets_of_bookings";--> statement-breakpoint
CREATE INDEX "invoices_vat_by_date" ON "invoices" USING btree ("issued_at","partner_center_id","kind","vat_irr");--> statement-breakpoint
CREATE INDEX "tickets_with_conversation" ON "tickets" USING btree ("last_message_at","id") WHERE category = 'coordination' and status <> 'closed' and last_message_at > created_at;