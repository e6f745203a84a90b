import { open } from 'sqlite';
export const store = {
  db: null,
  async get() {
    if (this.db) return this.db;
    this.db = await open({ filename: 'chat.db' });
    await this.db.migrate();
    return this.db;
  },
};
