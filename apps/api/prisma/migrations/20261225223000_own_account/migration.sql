ALTER TABLE "users" ADD COLUMN "picture" TEXT;

ALTER TABLE "devices" ADD COLUMN "session_id" UUID;

ALTER TABLE "visitor_sessions" ADD COLUMN "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    ADD COLUMN "browser" TEXT,
    ADD COLUMN "system" TEXT,
    ADD COLUMN "used_at" TIMESTAMPTZ(3);

CREATE UNIQUE INDEX "visitor_sessions_id_key" ON "visitor_sessions"("id");

CREATE TABLE "ended_sessions" (
    "id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "user_id" UUID NOT NULL,
    "reason" TEXT NOT NULL,
    "ended_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ended_sessions_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "ended_sessions_hash_key" ON "ended_sessions"("hash");

CREATE INDEX "ended_sessions_ended_at_idx" ON "ended_sessions"("ended_at");

CREATE TABLE "pictures" (
    "user_id" UUID NOT NULL,
    "id" TEXT NOT NULL,
    "media_type" TEXT NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "pictures_pkey" PRIMARY KEY ("user_id")
);

CREATE UNIQUE INDEX "pictures_id_key" ON "pictures"("id");

ALTER TABLE "pictures" ADD CONSTRAINT "pictures_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;
