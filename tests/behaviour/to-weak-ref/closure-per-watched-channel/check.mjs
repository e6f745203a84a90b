// One call site makes many closures for one screen: a single field would own only the last.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const [{ deliver }, { ChatScreen }] = await Promise.all([load('feed.js'), load('chat-screen.js')]);
  const screen = new ChatScreen();
  screen.mount(['general', 'ops']);
  screen.join('random');
  await collect();
  for (const channel of ['general', 'ops', 'general', 'random']) deliver({ channel });
  assert.deepEqual(screen.unread, { general: 2, ops: 1, random: 1 });
}
