// The function is run elsewhere from its text, as page.evaluate does, so it can name nothing outside itself.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('scrape.js');
  assert.equal(await m.readTitle(), 'titles');
}
