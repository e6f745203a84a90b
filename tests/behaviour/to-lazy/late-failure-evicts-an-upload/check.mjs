// A failure must evict only its own entry, not one that was put there since.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { avatars } = await load('avatars.js');
  const first = avatars.get('ann').catch(() => {});
  avatars.preview('ann', 'data:ann');
  await first;
  await sleep(2);
  assert.equal(await avatars.get('ann'), 'data:ann');
}
