export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ default: { begin, end } }, { default: gate }] = [await load('maintenance.cjs'), await load('gate.cjs')];
  assert.deepEqual(gate(), { status: 200 });
  begin('moving racks');
  assert.deepEqual(gate(), { status: 503, body: 'moving racks', retry: 120 });
  assert.deepEqual([end(), gate()], ['moving racks', { status: 200 }]);
}
export async function repairs({ assert, load }) {
  const { enabled, reason, begin } = (await load('maintenance.cjs')).default;
  begin('upgrade');
  assert.deepEqual([enabled.current, reason?.current], [true, 'upgrade']);
}
