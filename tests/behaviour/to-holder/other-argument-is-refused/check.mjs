// A caller gets the vault it named or an error, never somebody else's.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('vault.js');
  const [ann, bob] = await Promise.allSettled([m.getVault('ann'), m.getVault('bob')]);
  assert.equal(ann.value.owner, 'ann');
  if (bob.status === 'fulfilled') assert.equal(bob.value.owner, 'bob');
  else assert.match(bob.reason.message, /another vault/);
  await assert.rejects(m.getVault('eve'), /another vault/);
}
