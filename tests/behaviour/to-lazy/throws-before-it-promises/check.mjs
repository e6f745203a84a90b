// The check throws synchronously, on every call; the load starts at once; and React's `use` needs the same promise each time.
export async function keeps({ assert, load }) {
  const { loadMaps, steps } = await load('maps.js');
  assert.throws(() => loadMaps('http://a'), TypeError);
  assert.deepEqual(steps, []);
  const first = loadMaps('https://a');
  assert.deepEqual(steps, ['load']);
  assert.equal(loadMaps('https://b'), first);
  assert.deepEqual(await first, { version: 3 });
  assert.equal(loadMaps('https://a'), first);
  assert.throws(() => loadMaps('http://a'), TypeError);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { loadMaps } = await load('maps.js');
  failNextTimer();
  await assert.rejects(loadMaps('https://a'), /outage/);
  assert.deepEqual(await loadMaps('https://a'), { version: 3 });
}
