// The argument is read before the call returns, and is not kept afterwards.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const m = await load('signer.js');
  let opening;
  const ref = (() => {
    const secret = Buffer.from('1234');
    opening = m.unlock(secret);
    return new WeakRef(secret);
  })();
  assert.equal((await opening).unlocked, true);
  await collect();
  assert.equal(ref.deref(), undefined);
}
export async function repairs({ assert, load }) {
  const m = await load('signer.js');
  await Promise.all([m.unlock(Buffer.from('1234')), m.unlock(Buffer.from('1234'))]);
  assert.equal(m.hardware.opened, 1);
}
