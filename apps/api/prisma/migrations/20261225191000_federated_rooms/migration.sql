-- AlterTable
ALTER TABLE "claims" ADD COLUMN     "token_grant" JSONB;

-- AlterTable
ALTER TABLE "links" ADD COLUMN     "has_roles" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "room_chat" JSONB NOT NULL DEFAULT '{}';
