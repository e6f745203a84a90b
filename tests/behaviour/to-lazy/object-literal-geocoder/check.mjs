export async function keeps({ assert, load }) {
  const geo = (await load('geocoder.cjs')).default;
  assert.deepEqual([await geo.cityOf('0150'), await geo.cityOf('x'), geo.stats.reads], ['Oslo', 'unknown', 1]);
  geo.forget();
  assert.deepEqual([await geo.cityOf('5003'), geo.stats.reads], ['Bergen', 2]);
}
export async function repairs({ assert, load }) {
  const geo = (await load('geocoder.cjs')).default;
  assert.deepEqual(await Promise.all([geo.cityOf('0150'), geo.cityOf('5003')]), ['Oslo', 'Bergen']);
  assert.equal(geo.stats.reads, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const geo = (await load('geocoder.cjs')).default;
  failNextTimer();
  await assert.rejects(geo.cityOf('0150'), /outage/);
  assert.equal(await geo.cityOf('0150'), 'Oslo');
}
