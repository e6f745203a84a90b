export async function keeps({ assert, load }) {
  const { outbox, flush } = await load('outbox.js');
  outbox.push('a');
  assert.deepEqual(await Promise.all([flush(), flush()]), [['a'], ['a']]);
  outbox.push('b');
  assert.deepEqual(await flush(), ['b']);
}
export async function repairs({ assert, load, failNextTimer, sleep }) {
  const { outbox, flush } = await load('outbox.js');
  const reporters = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {});
  outbox.push('a');
  failNextTimer();
  await assert.rejects(flush(), /outage/);
  await sleep(1);
  process.removeAllListeners('unhandledRejection');
  for (const reporter of reporters) process.on('unhandledRejection', reporter);
  assert.deepEqual(await flush(), ['a']);
}
