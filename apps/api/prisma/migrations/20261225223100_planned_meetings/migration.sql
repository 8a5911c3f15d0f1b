-- AlterTable
ALTER TABLE "channels" ADD COLUMN     "plan_sequence" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "planned_end" TIMESTAMPTZ(3),
ADD COLUMN     "planned_start" TIMESTAMPTZ(3);
