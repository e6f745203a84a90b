export const connections = [];

export async function connect(node) {
  await new Promise((done) => setTimeout(done, 40));
  if (node === 'primary') throw new Error('primary is down');
  const connection = { read: (account) => `${account} from ${node}` };
  connections.push(connection);
  return connection;
}
