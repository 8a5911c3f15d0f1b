-- CreateTable
CREATE TABLE "private_messages" (
    "call_id" UUID NOT NULL,
    "author_id" UUID NOT NULL,
    "request_id" TEXT NOT NULL,
    "recipient_id" UUID NOT NULL,
    "after_sequence" INTEGER NOT NULL,
    "sent_at" TIMESTAMPTZ(3) NOT NULL,
    "id" UUID NOT NULL,
    "body" JSON NOT NULL,

    CONSTRAINT "private_messages_pkey" PRIMARY KEY ("call_id","author_id","request_id")
);

-- CreateTable
CREATE TABLE "private_chat_legs" (
    "call_id" UUID NOT NULL,
    "leg_id" TEXT NOT NULL,

    CONSTRAINT "private_chat_legs_pkey" PRIMARY KEY ("call_id","leg_id")
);

-- CreateIndex
CREATE INDEX "private_messages_call_id_recipient_id_idx" ON "private_messages"("call_id", "recipient_id");

-- AddForeignKey
ALTER TABLE "private_messages" ADD CONSTRAINT "private_messages_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "private_chat_legs" ADD CONSTRAINT "private_chat_legs_call_id_fkey" FOREIGN KEY ("call_id") REFERENCES "calls"("id") ON DELETE CASCADE ON UPDATE CASCADE;
