-- AlterTable
ALTER TABLE "accounts" ADD COLUMN     "chat_in_events" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "retention_days" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "users" ADD COLUMN     "erased_at" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "revocations" (
    "account_sid" TEXT NOT NULL,
    "identity_hash" TEXT NOT NULL,
    "user_id" UUID,
    "issued_before" TIMESTAMPTZ(3) NOT NULL,
    "revoked_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "revocations_pkey" PRIMARY KEY ("account_sid","identity_hash")
);

-- CreateTable
CREATE TABLE "erasures" (
    "user_id" UUID NOT NULL,
    "account_sid" TEXT NOT NULL,
    "person" JSON NOT NULL,
    "erased_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "erasures_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "stays" (
    "id" BIGSERIAL NOT NULL,
    "account_sid" TEXT NOT NULL,
    "call_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "kind" "MemberKind" NOT NULL,
    "role" "Role" NOT NULL,
    "joined_at" TIMESTAMPTZ(3) NOT NULL,
    "left_at" TIMESTAMPTZ(3),
    "reason" "Reason",

    CONSTRAINT "stays_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "past_usage" (
    "id" BIGSERIAL NOT NULL,
    "account_sid" TEXT NOT NULL,
    "kind" "MemberKind",
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "past_usage_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "revocations_user_id_idx" ON "revocations"("user_id");

-- CreateIndex
CREATE INDEX "revocations_revoked_at_idx" ON "revocations"("revoked_at");

-- CreateIndex
CREATE INDEX "stays_call_id_id_idx" ON "stays"("call_id", "id");

-- CreateIndex
CREATE INDEX "stays_account_sid_left_at_joined_at_kind_idx" ON "stays"("account_sid", "left_at", "joined_at", "kind");

-- CreateIndex
CREATE INDEX "past_usage_account_sid_ended_at_started_at_kind_idx" ON "past_usage"("account_sid", "ended_at", "started_at", "kind");

-- AddForeignKey
ALTER TABLE "stays" ADD CONSTRAINT "stays_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE UNIQUE INDEX "stays_one_open_per_member" ON "stays"("call_id", "user_id") WHERE "left_at" IS NULL;
ALTER TABLE "stays" ADD CONSTRAINT "stays_end_after_start" CHECK ("left_at" >= "joined_at");

-- Release 0.1.0 writes no stays, so these triggers do it for its replicas during an upgrade. They fire after the whole
-- statement, and so find nothing to do after a later release, which writes stays in calls/stays.ts.
CREATE FUNCTION "open_missing_stays"("call" uuid, "member" uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO stays (account_sid, call_id, user_id, kind, role, joined_at)
    SELECT c.account_sid, c.id, u.id,
        coalesce(m.kind, CASE WHEN u.domain = '~' THEN 'phone' ELSE 'user' END::"MemberKind"),
        CASE WHEN c.host_id = u.id THEN 'host' ELSE 'participant' END::"Role", clock_timestamp()
    FROM members m JOIN calls c ON c.id = m.call_id JOIN users u ON u.id = m.user_id
    WHERE m.call_id = "call" AND m.user_id = "member" AND m.state = 'joined' AND c.status = 'ongoing'
    ON CONFLICT DO NOTHING;
END $$;

CREATE FUNCTION "stays_follow_member"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.state <> 'joined' THEN
        UPDATE stays SET reason = NEW.reason, left_at = greatest(joined_at, coalesce(
            CASE WHEN NEW.reason IN ('connection_lost', 'expired') THEN NEW.alive_at END, clock_timestamp()))
        WHERE call_id = NEW.call_id AND user_id = NEW.user_id AND left_at IS NULL;
    ELSIF NOT EXISTS (SELECT FROM stays WHERE call_id = NEW.call_id AND user_id = NEW.user_id AND left_at IS NULL) THEN
        PERFORM open_missing_stays(NEW.call_id, NEW.user_id);
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION "stays_follow_answer"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM open_missing_stays(m.call_id, m.user_id) FROM members m WHERE m.call_id = NEW.id AND m.state = 'joined'
        AND NOT EXISTS (SELECT FROM stays WHERE call_id = m.call_id AND user_id = m.user_id AND left_at IS NULL);
    RETURN NULL;
END $$;

CREATE TRIGGER "stays_follow_answer" AFTER UPDATE OF "status" ON "calls" FOR EACH ROW
    WHEN (OLD."status" = 'ringing' AND NEW."status" = 'ongoing') EXECUTE FUNCTION "stays_follow_answer"();
CREATE TRIGGER "stays_follow_new_member" AFTER INSERT ON "members" FOR EACH ROW
    WHEN (NEW."state" = 'joined') EXECUTE FUNCTION "stays_follow_member"();
CREATE TRIGGER "stays_follow_member" AFTER UPDATE OF "state" ON "members" FOR EACH ROW
    WHEN ((OLD."state" = 'joined') <> (NEW."state" = 'joined')) EXECUTE FUNCTION "stays_follow_member"();

-- The triggers' locks are still held, so nobody leaves between this and the commit. A later migration adds ended stays.
INSERT INTO "stays" ("account_sid", "call_id", "user_id", "kind", "role", "joined_at")
SELECT c.account_sid, c.id, u.id, coalesce(m.kind, CASE WHEN u.domain = '~' THEN 'phone' ELSE 'user' END::"MemberKind"),
    CASE WHEN u.id IN (c.host_id, coalesce(c.owner_id, c.started_by_id)) THEN 'host' ELSE 'participant' END::"Role",
    greatest(m.joined_at, CASE WHEN c.kind = 'direct' THEN c.answered_at END) AS joined_at
FROM members m JOIN calls c ON c.id = m.call_id JOIN users u ON u.id = m.user_id
WHERE m.state = 'joined' AND c.status = 'ongoing' AND m.joined_at IS NOT NULL ORDER BY 6, m.position;
