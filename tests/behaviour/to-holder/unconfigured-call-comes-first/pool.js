export const server = { opened: 0 };
let pool;

async function connect(url) {
  server.opened++;
  await new Promise((done) => setTimeout(done, 2));
  return { url };
}

export async function getPool(config) {
  if (!pool) {
    if (!config) throw new Error('not configured yet');
    pool = await connect(config.url);
  }
  return pool;
}
