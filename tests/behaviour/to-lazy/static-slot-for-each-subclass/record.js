export const opened = [];

async function openTable(name) {
  opened.push(name);
  await new Promise((done) => setTimeout(done, 2));
  return { name };
}

export class ActiveRow {
  static tableName = 'rows';

  static async table() {
    if (!Object.hasOwn(this, 'handle') || !this.handle) {
      this.handle = await openTable(this.tableName);
    }
    return this.handle;
  }
}
