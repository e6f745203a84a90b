export async function keeps({ assert, load }) {
  const { ensureSchema, env, applied, health } = await load('schema.js');
  env.readOnly = true;
  await ensureSchema();
  assert.deepEqual([applied, health()], [[], { migrated: false }]);
  env.readOnly = false;
  assert.equal(await ensureSchema(), undefined);
  await ensureSchema();
  assert.deepEqual([applied, health()], [['users', 'orders', 'indexes'], { migrated: true }]);
}
export async function repairs({ assert, load }) {
  const { ensureSchema, applied } = await load('schema.js');
  const seen = () => ensureSchema().then(() => applied.length);
  assert.deepEqual(await Promise.all([seen(), seen()]), [3, 3]);
}
export async function retries({ assert, load, failNextTimer }) {
  const { ensureSchema, applied } = await load('schema.js');
  failNextTimer();
  await assert.rejects(ensureSchema(), /outage/);
  await ensureSchema();
  assert.equal(applied.length, 3);
}
