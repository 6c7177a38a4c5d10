CREATE EXTENSION IF NOT EXISTS btree_gist;
--> statement-breakpoint
-- "v1.<key id>.<nonce, ciphertext and tag>": plain text cannot be stored in a sealed column by mistake.
CREATE DOMAIN sealed_text AS text CONSTRAINT sealed_text_is_ciphertext CHECK (VALUE ~ '^v1\.[a-z0-9]+\.[A-Za-z0-9_-]{38,}$');
