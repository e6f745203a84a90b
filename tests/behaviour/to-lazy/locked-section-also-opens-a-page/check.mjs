// A second check that leaves the section early gives the second caller the browser, or nothing, for its page.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { openPage } = await load('renderer.js');
  assert.deepEqual(await Promise.all([openPage('/a'), openPage('/b')]), [{ path: '/a' }, { path: '/b' }]);
  assert.deepEqual(await openPage('/c'), { path: '/c' });
}
export async function repairs({ assert, load }) {
  const { openPage, launched } = await load('renderer.js');
  await Promise.all([openPage('/a'), openPage('/b')]);
  assert.equal(launched.length, 1);
}
