export const maySkip = true;
export async function keeps({ assert, load }) {
  const { resume, syncManifest } = await load('manifest.js');
  const [first] = await resume();
  assert.deepEqual(first, { files: ['app.js'] });
  assert.equal(await syncManifest(), null);
}
export async function repairs({ assert, load }) {
  await (await load('manifest.js')).resume();
  assert.equal((await load('http.js')).sent.length, 1);
}
