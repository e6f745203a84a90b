export const maySkip = true;
export async function keeps({ assert, load }) {
  const { terminals } = await load('terminals.js');
  const web = terminals.shellAt(0);
  terminals.moveToEnd(0);
  const api = terminals.shellAt(0);
  assert.deepEqual(JSON.parse(JSON.stringify(terminals.tabs)), [{ folder: 'api', shell: null }, { folder: 'web', shell: null }], 'the layout is saved as it is');
  assert.deepEqual([(await web).folder, (await api).folder], ['web', 'api']);
  assert.equal(await terminals.shellAt(1), await web);
}
export async function repairs({ assert, load }) {
  const { focusAll, spawned } = await load('terminals.js');
  await focusAll([0, 0, 1]);
  assert.deepEqual(spawned, ['web', 'api']);
}
