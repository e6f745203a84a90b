// Once the sink is open a call writes before it returns, and shutdown relies on that.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const m = await load('journal.js');
  await m.record('hello');
  m.shutDown();
  await sleep(5);
  assert.deepEqual(m.disk.lines, ['hello', 'bye']);
}
export async function repairs({ assert, load }) {
  const m = await load('journal.js');
  await Promise.all([m.record('a'), m.record('b')]);
  assert.deepEqual([m.disk.opened, m.disk.lines], [1, ['a', 'b']]);
}
