const wait = (ms) => new Promise((done) => setTimeout(done, ms));
export const server = { up: false };
let db;
async function connect() {
  await wait(2);
  if (!server.up) throw new Error('offline');
  return { run: (job) => job };
}
export async function runJob(job) {
  try {
    if (!db) db = await connect();
    return db.run(job);
  } catch (error) {
    error.message = `${job}: ${error.message}`;
    throw error;
  }
}
