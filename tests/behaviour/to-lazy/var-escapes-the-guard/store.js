const wait = (ms) => new Promise((done) => setTimeout(done, ms));
let db;
async function connect() { await wait(2); return { version: 7 }; }
export async function describe() {
  if (!db) {
    var note = 'cold start';
    db = await connect();
  }
  return `v${db.version} (${note ?? 'warm'})`;
}
