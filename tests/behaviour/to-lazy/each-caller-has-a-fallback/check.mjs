// A `return` inside the guard leaves the getter with the caller's own argument. Moved into a shared function, it does not.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { isOn, service } = await load('features.js');
  assert.deepEqual(await Promise.all([isOn('checkout', true), isOn('search', false)]), [true, false]);
  service.online = true;
  assert.deepEqual(await Promise.all([isOn('checkout', true), isOn('search', false)]), [false, true]);
}
export async function repairs({ assert, load }) {
  const { isOn, service } = await load('features.js');
  service.online = true;
  await Promise.all([isOn('checkout', true), isOn('search', false)]);
  assert.equal(service.streams, 1);
}
