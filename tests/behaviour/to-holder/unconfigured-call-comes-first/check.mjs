// A call with no configuration fails alone; the configured one in the same tick succeeds.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('pool.js');
  const [probe, boot] = await Promise.allSettled([m.getPool(), m.getPool({ url: 'main' })]);
  assert.match(probe.reason.message, /not configured/);
  assert.deepEqual(boot.value, { url: 'main' });
  assert.equal(await m.getPool(), boot.value);
}
export async function repairs({ assert, load }) {
  const m = await load('pool.js');
  await Promise.all([m.getPool({ url: 'main' }), m.getPool({ url: 'main' })]);
  assert.equal(m.server.opened, 1);
}
