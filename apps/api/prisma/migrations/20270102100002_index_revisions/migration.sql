-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "members_revised" ON "members"("call_id", "revision") WHERE "revision" > 0;
