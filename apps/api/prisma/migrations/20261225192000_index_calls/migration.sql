-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "calls_account_sid_started_at_idx" ON "calls"("account_sid", "started_at");
