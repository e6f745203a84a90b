export async function keeps({ assert, load, failNextTimer }) {
  const { append } = await load('journal.js');
  assert.deepEqual(await Promise.all([append('a'), append('b')]), [1, 2]);
  failNextTimer();
  await assert.rejects(append('c'), /outage/);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { append } = await load('journal.js');
  failNextTimer();
  await assert.rejects(append('a'), /outage/);
  assert.equal(await append('b'), 1);
}
