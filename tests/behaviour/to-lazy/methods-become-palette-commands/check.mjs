// The prototype is the user's menu, so a helper method that is private only in types shows up in it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { palette } = await load('palette.js');
  assert.deepEqual([...palette.keys()], ['startPreview', 'previewStatus']);
  assert.equal(palette.get('previewStatus')(), 'stopped');
  assert.equal(await palette.get('startPreview')(), '/preview');
  assert.equal(palette.get('previewStatus')(), 'running');
}
export async function repairs({ assert, load }) {
  const { previewTabs } = await load('palette.js');
  const { servers } = await load('server.js');
  await previewTabs(['a', 'b']);
  assert.equal(servers.length, 1);
}
