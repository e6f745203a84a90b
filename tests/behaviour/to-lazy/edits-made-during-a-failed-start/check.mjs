// The stored object holds the user's text before it is connected. Taking the store back would throw that away.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const { openDraft, type, visibleText } = await load('drafts.js');
  failNextTimer();
  const opening = openDraft();
  type('Dear Sam');
  await assert.rejects(opening, /outage/);
  assert.equal(visibleText(), 'Dear Sam');
  assert.equal((await openDraft()).text, 'Dear Sam');
}
export async function repairs({ assert, load }) {
  const { shareLink } = await load('drafts.js');
  assert.deepEqual(await Promise.all([shareLink(), shareLink()]), ['/rooms/r7', '/rooms/r7']);
}
