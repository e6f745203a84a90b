export const maySkip = true;
export async function keeps({ assert, load }) {
  const { openShop, getCatalog } = await load('catalog.js');
  const { spinner } = await load('shell.js');
  const opening = openShop();
  assert.ok(spinner.depth > 0);
  await opening;
  assert.equal(spinner.depth, 0);
  assert.deepEqual((await getCatalog()).items, ['tea']);
  assert.equal(spinner.depth, 0);
}
export async function repairs({ assert, load }) {
  await (await load('catalog.js')).openShop();
  assert.equal((await load('shell.js')).api.calls, 1);
}
