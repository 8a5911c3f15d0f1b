-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "deliveries_call_id_idx" ON "deliveries"("call_id");
