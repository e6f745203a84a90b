export const connections = [];
let connection;

async function connect() {
  const made = { open: true, end() { this.open = false; } };
  connections.push(made);
  await new Promise((done) => setTimeout(done, 2));
  return made;
}

export async function getConnection() {
  if (!connection) connection = await connect();
  return connection;
}

export const disconnect = () => void (connection &&= connection.end());

export function handOver() {
  let taken;
  [taken, connection] = [connection, undefined];
  return taken;
}

export const publishAll = (events) => Promise.all(events.map(async () => (await getConnection()).open));
