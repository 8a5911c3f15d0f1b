-- AlterTable
ALTER TABLE "calls" ADD COLUMN     "two_party" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "claims" ADD COLUMN     "name" TEXT;

-- AlterTable
ALTER TABLE "members" ADD COLUMN     "name" TEXT;
