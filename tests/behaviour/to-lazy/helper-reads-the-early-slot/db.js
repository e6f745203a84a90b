const wait = (ms) => new Promise((done) => setTimeout(done, ms));
class Database {
  tables = [];
  async open() { await wait(2); }
  async create(name) { await wait(1); this.tables.push(name); }
}
let db;
const steps = [() => db.create('users'), () => db?.create('orders')];
export async function getDb() {
  if (!db) {
    db = new Database();
    await db.open();
    for (const step of steps) await step();
  }
  return db;
}
