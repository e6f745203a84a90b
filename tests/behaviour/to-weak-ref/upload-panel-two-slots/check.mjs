export const needsProject = true;
export async function keeps({ assert, load, collect }) {
  const [{ uploader }, { UploadPanel }] = await Promise.all([load('uploader.js'), load('panel.js')]);
  assert.equal(uploader.send('early.png'), 'unwatched');
  const panel = new UploadPanel();
  panel.componentDidMount();
  await collect();
  assert.equal(uploader.send('cv.pdf'), 'watched');
  assert.equal(panel.render(), 'keyboard|aria-live|50%|100%|cv.pdf ok');
}
export async function repairs({ assert, load, isCollected }) {
  const [{ uploader }, { UploadPanel }] = await Promise.all([load('uploader.js'), load('panel.js')]);
  assert.ok(await isCollected(() => { const panel = new UploadPanel(); panel.componentDidMount(); return panel; }));
  assert.equal(uploader.send('late.png'), 'unwatched');
}
