// No statement names the slot, yet `signIn` resets it. A late answer lands in the state that asked for it.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  globalThis.fetch = async (_url, { headers: { authorization } }) => {
    await sleep(authorization === 'ann' ? 20 : 2);
    return { json: async () => ({ owner: authorization }) };
  };
  const { signIn, getMailbox } = await load('mailbox.js');
  signIn('ann');
  const anns = getMailbox();
  signIn('bob');
  assert.equal((await getMailbox()).owner, 'bob');
  await anns.catch(() => {});
  assert.equal((await getMailbox()).owner, 'bob');
}
export async function repairs({ assert, load }) {
  let opened = 0;
  globalThis.fetch = async () => (opened++, { json: async () => ({}) });
  const { getMailbox } = await load('mailbox.js');
  await Promise.all([getMailbox(), getMailbox()]);
  assert.equal(opened, 1);
}
