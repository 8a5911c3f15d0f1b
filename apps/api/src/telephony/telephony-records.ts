import type { RecordKeeper } from '../directory/record-keeper.js';

export const telephonyRecords: RecordKeeper = {
  async erase(db, { userId }) {
    await db.sipCredential.deleteMany({ where: { userId } });
    return true;
  },
};
