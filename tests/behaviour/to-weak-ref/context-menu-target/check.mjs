const row = (id) => ({ id, attrs: {}, setAttribute(name, value) { this.attrs[name] = value; } });
export async function keeps({ assert, load, collect }) {
  const { openMenu, run, inspect, idsOf } = await load('menu.js');
  assert.deepEqual(inspect(), { opened: 0, target: undefined, kind: 'undefined' });
  const [a, b] = [row('a'), row('b')];
  assert.deepEqual([openMenu(a), openMenu(a), openMenu(b)], ['moved', 'same', 'moved']);
  await collect();
  assert.equal(run('rename'), 'rename: b (untitled)');
  assert.equal(inspect().target, b);
  assert.deepEqual([a.attrs['aria-expanded'], b.attrs['aria-expanded'], idsOf([a, b])], ['false', 'true', ['a', 'b']]);
}
export async function repairs({ assert, load, isCollected }) {
  const { openMenu, run } = await load('menu.js');
  assert.ok(await isCollected(() => { const gone = row('x'); openMenu(gone); return gone; }));
  assert.equal(run('delete'), 'delete: nothing chosen');
}
