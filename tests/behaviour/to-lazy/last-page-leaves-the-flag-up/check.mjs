// The flag that stays up is what stops the requests after the last page.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { loadPage, asked } = await load('feed.js');
  for (const cursor of ['a', 'end', 'end']) await loadPage(cursor);
  assert.deepEqual(asked, ['a', 'end']);
}
