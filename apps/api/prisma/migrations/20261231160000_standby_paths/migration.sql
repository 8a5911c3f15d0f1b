-- AlterTable
ALTER TABLE "paths" ADD COLUMN     "standby_tracks" JSONB;
