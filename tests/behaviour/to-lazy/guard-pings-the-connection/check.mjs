// The guard itself waits, and counts a dropped connection as empty. That must hold each time that one drops.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { findPerson } = await load('directory.js');
  const { bindings } = await load('ldap.js');
  await findPerson('ann');
  await findPerson('bob');
  assert.equal(bindings.length, 1);
  for (let outage = 0; outage < 2; outage++) {
    for (const binding of bindings) binding.dropped = true;
    assert.deepEqual(await Promise.all([findPerson('cy'), findPerson('di')]), ['cn=cy', 'cn=di']);
  }
}
export async function repairs({ assert, load }) {
  const { findPerson } = await load('directory.js');
  const { bindings } = await load('ldap.js');
  await Promise.all([findPerson('ann'), findPerson('bob')]);
  assert.equal(bindings.length, 1);
}
