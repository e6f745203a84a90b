const wait = (ms) => new Promise((done) => setTimeout(done, ms));
let connection;
let channel;
let serial = 0;
async function connect() {
  await wait(2);
  return { id: ++serial, async createChannel() { await wait(2); return { on: this.id, open: true }; } };
}
export async function getChannel() {
  if (!connection) connection = await connect();
  if (!channel) channel = await connection.createChannel();
  return channel;
}
export function dropChannel() { channel.open = false; channel = undefined; }
export function dropAll() { connection = channel = undefined; }
