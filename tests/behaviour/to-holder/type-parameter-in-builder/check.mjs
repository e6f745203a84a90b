export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('store.js');
  let calls = 0;
  m.getStore(() => ({ n: ++calls + 4 }));
  m.getStore(() => ({ n: ++calls }));
  assert.deepEqual([m.count(), calls], [5, 1]);
  const o = {};
  m.getStore(o);
  assert.ok(Object.isFrozen(o));
}
