export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ save }, { footer }, { historyRoute }, test] = await Promise.all(['document.js', 'shell.js', 'routes/history.js', '__tests__/document.test.js'].map(load));
  assert.equal(await save(() => {}), 1);
  assert.equal(await save(() => Promise.reject(new Error('disk'))), 1);
  assert.equal(await test.savingBumpsTheRevision(), true);
  assert.deepEqual([footer(), await historyRoute()], ['rev 2', ['v1', 'v2']]);
}
export async function repairs({ assert, load }) {
  const [{ save }, { savedRevision }] = await Promise.all([load('document.js'), load('shell.js')]);
  await save(() => {});
  assert.equal(savedRevision.current, 1);
}
