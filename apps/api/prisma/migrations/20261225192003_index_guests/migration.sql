-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "users_guests" ON "users"("account_sid", "created_at") WHERE "guest" AND "erased_at" IS NULL;
