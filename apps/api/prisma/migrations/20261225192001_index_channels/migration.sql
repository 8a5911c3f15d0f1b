-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "channels_account_sid_external_id_idx" ON "channels"("account_sid", "external_id");
