const wait = (ms) => new Promise((done) => setTimeout(done, ms));
let client;
async function connect() {
  const token = process.env.TRAP_APP_TOKEN;
  await wait(5);
  if (!token) throw new Error('not signed in');
  return { token };
}
export async function getClient() {
  if (!client) client = await connect();
  return client;
}
