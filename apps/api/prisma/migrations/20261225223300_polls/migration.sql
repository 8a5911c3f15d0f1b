-- CreateTable
CREATE TABLE "polls" (
    "id" UUID NOT NULL,
    "call_id" UUID NOT NULL,
    "author_id" UUID,
    "request_key" TEXT,
    "question" TEXT NOT NULL,
    "options" TEXT[],
    "multiple" BOOLEAN NOT NULL,
    "anonymous" BOOLEAN NOT NULL,
    "live_results" BOOLEAN NOT NULL,
    "totals" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
    "voter_count" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "published_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "due_at" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "closed_at" TIMESTAMPTZ(3),
    "deleted" BOOLEAN NOT NULL DEFAULT false,
    "archived" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "polls_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "poll_votes" (
    "poll_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "choices" INTEGER[],
    "counted" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "poll_votes_pkey" PRIMARY KEY ("poll_id","user_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "polls_call_id_request_key_key" ON "polls"("call_id", "request_key");

-- AddForeignKey
ALTER TABLE "polls" ADD CONSTRAINT "polls_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "poll_votes" ADD CONSTRAINT "poll_votes_poll_id_fkey" FOREIGN KEY ("poll_id") REFERENCES "polls"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX polls_due ON polls (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX polls_not_archived ON polls (call_id) WHERE NOT archived;
CREATE INDEX poll_votes_uncounted ON poll_votes (poll_id) WHERE NOT counted;
