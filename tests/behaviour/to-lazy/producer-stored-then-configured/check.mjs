export async function keeps({ assert, load }) {
  const { publish, trace } = await load('bus.mjs');
  assert.deepEqual([await publish('a'), await publish('b')], ['audit<a', 'audit<b']);
  assert.deepEqual(trace, ['connect', 'declare', 'ready on audit']);
}
export async function repairs({ assert, load }) {
  const { publish, trace } = await load('bus.mjs');
  assert.deepEqual(await Promise.all([publish('a'), publish('b')]), ['audit<a', 'audit<b']);
  assert.equal(trace.length, 3);
}
export async function retries({ assert, load, failNextTimer }) {
  const { publish } = await load('bus.mjs');
  failNextTimer();
  await assert.rejects(publish('a'), /outage/);
  assert.equal(await publish('a'), 'audit<a');
}
