-- CreateEnum
CREATE TYPE "Role" AS ENUM ('host', 'participant', 'viewer');

-- CreateEnum
CREATE TYPE "MemberKind" AS ENUM ('user', 'phone', 'recorder', 'agent', 'ingress');

-- AlterTable
ALTER TABLE "calls" ADD COLUMN     "abandon_at" TIMESTAMPTZ(3),
ADD COLUMN     "breakouts" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "breakouts_end_at" TIMESTAMPTZ(3),
ADD COLUMN     "closes_at" TIMESTAMPTZ(3),
ADD COLUMN     "default_role" "Role" NOT NULL DEFAULT 'participant',
ADD COLUMN     "ends_at" TIMESTAMPTZ(3),
ADD COLUMN     "entered_at" TIMESTAMPTZ(3),
ADD COLUMN     "external_id" TEXT,
ADD COLUMN     "host_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "locked_by_backend" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "max_duration_sec" INTEGER,
ADD COLUMN     "max_members" INTEGER,
ADD COLUMN     "metadata" JSON NOT NULL DEFAULT '{}',
ADD COLUMN     "unlock_at" TIMESTAMPTZ(3),
ADD COLUMN     "warn_at" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "channels" ADD COLUMN     "closes_at" TIMESTAMPTZ(3),
ADD COLUMN     "default_role" "Role" NOT NULL DEFAULT 'participant',
ADD COLUMN     "deleted_at" TIMESTAMPTZ(3),
ADD COLUMN     "external_id" TEXT,
ADD COLUMN     "host_ids" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "lobby" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "max_duration_sec" INTEGER,
ADD COLUMN     "max_members" INTEGER,
ADD COLUMN     "metadata" JSON NOT NULL DEFAULT '{}',
ADD COLUMN     "opens_at" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "deliveries" ADD COLUMN     "attempts_before_replay" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "members" ADD COLUMN     "breakout_id" UUID,
ADD COLUMN     "kind" "MemberKind",
ADD COLUMN     "metadata" JSON NOT NULL DEFAULT '{}',
ADD COLUMN     "permissions" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "role" "Role",
ADD COLUMN     "token_permissions" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "token_role" "Role";

-- AlterTable
ALTER TABLE "messages" ADD COLUMN     "breakout_id" UUID,
ADD COLUMN     "broadcast" BOOLEAN;

-- AlterTable
ALTER TABLE "webhooks" ADD COLUMN     "content_type" TEXT NOT NULL DEFAULT 'application/json',
ADD COLUMN     "previous_secret" TEXT,
ADD COLUMN     "previous_secret_expires_at" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "delivery_attempts" (
    "webhook_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "duration_ms" INTEGER NOT NULL,
    "status" INTEGER,
    "outcome" TEXT NOT NULL,

    CONSTRAINT "delivery_attempts_pkey" PRIMARY KEY ("webhook_id","event_id","number")
);

-- CreateTable
CREATE TABLE "idempotent_requests" (
    "account_sid" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "status" INTEGER,
    "response" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "idempotent_requests_pkey" PRIMARY KEY ("account_sid","key")
);

-- CreateIndex
CREATE INDEX "idempotent_requests_created_at_idx" ON "idempotent_requests"("created_at");

-- AddForeignKey
ALTER TABLE "delivery_attempts" ADD CONSTRAINT "delivery_attempts_webhook_id_event_id_fkey" FOREIGN KEY ("webhook_id", "event_id") REFERENCES "deliveries"("webhook_id", "event_id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The expression is DUE_CALL in calls/cleaner.ts.
CREATE INDEX "calls_due" ON "calls"(
    least("warn_at", CASE WHEN "home_domain" IS NULL THEN least("ends_at", "unlock_at", "abandon_at", "breakouts_end_at") END))
    WHERE "status" <> 'finished';
