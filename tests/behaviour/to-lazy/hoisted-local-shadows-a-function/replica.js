const wait = (ms) => new Promise((done) => setTimeout(done, ms));
async function connect() { await wait(2); return { role: 'primary' }; }
export const openPrimary = () => connect();
let replica;
export async function getReplica() {
  if (!replica) replica = await connect();
  return replica;

  async function connect() {
    await wait(2);
    return { role: 'replica' };
  }
}
