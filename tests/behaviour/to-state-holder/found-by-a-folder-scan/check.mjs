// The scraper names neither the file nor the export.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ acceptUpload }, { scrape }] = [await load('quota.js'), await load('scrape.js')];
  assert.deepEqual([acceptUpload(), acceptUpload(), acceptUpload()], [true, true, false]);
  assert.deepEqual(await scrape(), ['uploadsSeen 2']);
}
export async function repairs({ assert, load }) {
  const { uploadsSeen, noteUpload } = await load('meters/uploads.js');
  noteUpload();
  assert.equal(uploadsSeen.current, 1);
}
