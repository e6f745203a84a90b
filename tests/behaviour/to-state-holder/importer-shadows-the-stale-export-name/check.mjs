export const maySkip = true;
export async function keeps({ assert, load }) {
  const { status, summary, open } = (await load('report.cjs')).default;
  assert.deepEqual(status({ pool: 'other' }), { dbModule: { pool: 'other' }, db: 'main', connected: false });
  assert.deepEqual(summary([{ name: 'a' }]), { names: ['a'], pool: null });
  assert.deepEqual(open('main'), { name: 'main' });
}
export async function repairs({ assert, load }) {
  const { status, summary, open } = (await load('report.cjs')).default;
  open('main');
  assert.equal(status('x').connected, true);
  assert.deepEqual(summary([]).pool, { name: 'main' });
}
