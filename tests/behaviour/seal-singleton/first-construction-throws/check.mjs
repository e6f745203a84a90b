// The base constructor can throw. The guard must neither stay shut for the next proper call nor stay open for an intruder.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const { Keyring, machine } = await load('keyring.js');
  assert.throws(() => Keyring.shared, RangeError);
  machine.unlocked = true;
  assert.deepEqual({ ...Keyring.shared }, { kind: 'keyring', slots: 4, keys: [] });
  assert.equal(Keyring.shared, Keyring.shared);
  assert.equal(machine.opened, 1);
}
export async function repairs({ assert, load }) {
  const { Keyring, machine } = await load('keyring.js');
  assert.throws(() => Keyring.shared, RangeError);
  machine.unlocked = true;
  assert.throws(() => Reflect.construct(Keyring, []), 'after a failed first attempt');
  assert.ok(Keyring.shared);
  assert.throws(() => Reflect.construct(Keyring, []), 'after it exists');
}
