export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Uploads, opened } = await load('storage.js');
  assert.equal(await new Uploads('x', { bucket: 'given' }).put('a'), 'given/a');
  assert.deepEqual(opened, []);
  const uploads = new Uploads('drafts');
  const first = uploads.put('a');
  uploads.bucket = 'public';
  assert.deepEqual(await Promise.all([first, uploads.put('b')]), ['drafts/a', 'public/b']);
  assert.equal(await uploads.put('c'), 'public/c');
}
export async function repairs({ assert, load }) {
  const { Uploads, putAll, opened } = await load('storage.js');
  await putAll(new Uploads('drafts'), ['a', 'b']);
  assert.equal(opened.length, 1);
}
