export const needsProject = true;
const zone = (id, accepts) => ({ id, dataset: { accepts } });
export async function keeps({ assert, load, collect }) {
  const { columnMounted, dragStarted } = await load('board.js');
  const [todo, bin] = [zone('todo', 'card'), zone('bin', 'file')];
  assert.deepEqual([todo, bin, todo].map((each) => columnMounted(each)), [true, true, false]);
  await collect();
  assert.equal(dragStarted('card'), '2: todo,bin');
  assert.deepEqual([todo.className, bin.className], ['can-drop', '']);
}
export async function repairs({ assert, load, isCollected }) {
  const { columnMounted, dragStarted } = await load('board.js');
  assert.ok(await isCollected(() => { const gone = zone('old', 'card'); columnMounted(gone); return gone; }));
  assert.equal(dragStarted('card'), '0: ');
}
