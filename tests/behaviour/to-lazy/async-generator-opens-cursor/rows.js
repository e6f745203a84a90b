export const log = [];
let db;
async function connect() { log.push('connect'); await new Promise((done) => setTimeout(done, 2)); return { rows: [1, 2] }; }

export async function* rows() {
  if (!db) db = await connect();
  yield* db.rows;
}
export async function sum() { let total = 0; for await (const row of rows()) total += row; return total; }
