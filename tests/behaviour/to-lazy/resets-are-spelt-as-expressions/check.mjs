export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getConnection, disconnect, handOver, connections } = await load('broker.js');
  disconnect();
  assert.equal(connections.length, 0);
  const first = await getConnection();
  disconnect();
  assert.equal(first.open, false);
  const opening = getConnection();
  disconnect();
  const second = await opening;
  assert.equal(second.open, true);
  assert.equal(await getConnection(), second, 'a disconnect with nothing to end orphans no connection');
  assert.equal(handOver(), second);
  assert.notEqual(await getConnection(), second);
}
export async function repairs({ assert, load }) {
  const { publishAll, connections } = await load('broker.js');
  await publishAll([1, 2]);
  assert.equal(connections.length, 1);
}
