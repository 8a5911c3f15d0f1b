-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "calls_with_audience" ON "calls"("status") WHERE "viewer_count" > 0;
