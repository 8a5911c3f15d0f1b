-- Building an index blocks writes to its table until the commit, so each large one has a migration of its own.
CREATE INDEX "deliveries_by_order_key" ON "deliveries"("webhook_id", coalesce("order_key", "call_id"), "sequence") WHERE "state" = 'pending';
