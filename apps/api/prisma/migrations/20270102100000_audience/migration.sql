ALTER TABLE "calls" ADD COLUMN "revision" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "viewer_count" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "viewer_sequence" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "members" ADD COLUMN "revision" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE "paths" DROP CONSTRAINT "paths_leg_id_fkey", ADD COLUMN "viewer" BOOLEAN NOT NULL DEFAULT false;
DROP INDEX "paths_call_id_idx";
CREATE INDEX "paths_call_id_worker_id_idx" ON "paths"("call_id", "worker_id");
CREATE INDEX "paths_of_members" ON "paths"("call_id") WHERE NOT "viewer";
CREATE INDEX "paths_retired" ON "paths"("retired_at") WHERE "retired_at" IS NOT NULL;

ALTER TABLE "outbox" ADD COLUMN "audience_of" INTEGER;

ALTER TABLE "deliveries" ADD COLUMN "order_key" UUID;

CREATE TABLE "viewers" (
    "call_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "leg_id" TEXT,
    "joined_at" TIMESTAMPTZ(3) NOT NULL,
    "alive_at" TIMESTAMPTZ(3) NOT NULL,
    "hand_raised_at" TIMESTAMPTZ(3),
    "name" TEXT,
    "search_text" TEXT NOT NULL,
    "record" JSON NOT NULL,

    CONSTRAINT "viewers_pkey" PRIMARY KEY ("call_id","user_id")
);
CREATE UNIQUE INDEX "viewers_leg_id_key" ON "viewers"("leg_id");
CREATE INDEX "viewers_user_id_idx" ON "viewers"("user_id");
CREATE INDEX "viewers_present" ON "viewers"("call_id", "joined_at", "user_id") WHERE "leg_id" IS NOT NULL;
CREATE INDEX "viewers_hands" ON "viewers"("call_id", "hand_raised_at", "user_id") WHERE "hand_raised_at" IS NOT NULL;
ALTER TABLE "viewers" ADD CONSTRAINT "viewers_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "questions" (
    "id" UUID NOT NULL,
    "call_id" UUID NOT NULL,
    "author_id" UUID NOT NULL,
    "author_name" TEXT NOT NULL,
    "anonymous" BOOLEAN NOT NULL,
    "text" TEXT NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'open',
    "votes" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "request_id" TEXT,
    "asked_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "questions_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "questions_call_id_author_id_idx" ON "questions"("call_id", "author_id");
CREATE INDEX "questions_author_id_idx" ON "questions"("author_id");
ALTER TABLE "questions" ADD CONSTRAINT "questions_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "question_votes" (
    "question_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,

    CONSTRAINT "question_votes_pkey" PRIMARY KEY ("question_id","user_id")
);
CREATE INDEX "question_votes_user_id_idx" ON "question_votes"("user_id");
ALTER TABLE "question_votes" ADD CONSTRAINT "question_votes_question_id_fkey" FOREIGN KEY ("question_id") REFERENCES "questions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE TABLE "vouchers" (
    "id" UUID NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "vouchers_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "vouches" (
    "leg_id" TEXT NOT NULL,
    "replica_id" UUID NOT NULL,
    "heard_at" TIMESTAMPTZ(3),

    CONSTRAINT "vouches_pkey" PRIMARY KEY ("leg_id","replica_id")
);

CREATE TABLE "side_outbox" (
    "id" BIGSERIAL NOT NULL,
    "account_sid" TEXT NOT NULL,
    "call_id" UUID NOT NULL,
    "body" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "side_outbox_pkey" PRIMARY KEY ("id")
);

-- A member who moves to the audience keeps their stay.
CREATE OR REPLACE FUNCTION "stays_follow_member"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.state <> 'joined' THEN
        UPDATE stays SET reason = NEW.reason, left_at = greatest(joined_at, coalesce(
            CASE WHEN NEW.reason IN ('connection_lost', 'expired') THEN NEW.alive_at END, clock_timestamp()))
        WHERE call_id = NEW.call_id AND user_id = NEW.user_id AND left_at IS NULL
            AND NOT EXISTS (SELECT FROM viewers WHERE call_id = NEW.call_id AND user_id = NEW.user_id AND leg_id IS NOT NULL);
    ELSIF NOT EXISTS (SELECT FROM stays WHERE call_id = NEW.call_id AND user_id = NEW.user_id AND left_at IS NULL) THEN
        PERFORM open_missing_stays(NEW.call_id, NEW.user_id);
    END IF;
    RETURN NULL;
END $$;
