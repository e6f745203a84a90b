export const maySkip = true;
export async function keeps({ assert, load }) {
  delete process.env.APP_DATA_FOLDER;
  const { save, read } = await load('settings.js');
  save('theme', 'dark');
  assert.equal(read('theme'), 'dark');
  assert.equal((await load('storage.js')).getStorage('disk').kind, 'memory');
}
