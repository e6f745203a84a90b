// One set-up fills two slots; a rotation drops the one that the guard tests second.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getChannel, dropChannel, dropAll } = await load('broker.js');
  await getChannel();
  dropChannel();
  assert.deepEqual(await getChannel(), { on: 1, open: true });
  dropAll();
  assert.deepEqual(await getChannel(), { on: 2, open: true });
}
export async function repairs({ assert, load }) {
  const { getChannel } = await load('broker.js');
  const [a, b] = await Promise.all([getChannel(), getChannel()]);
  assert.equal(a, b);
}
