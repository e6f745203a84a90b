// An early return in the set-up ends the whole call, for each caller.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('notify.js');
  assert.deepEqual(await Promise.all([m.notify('a'), m.notify('b')]), ['denied', 'denied']);
  m.phone.allowed = true;
  assert.deepEqual(await Promise.all([m.notify('c'), m.notify('d')]), ['shown', 'shown']);
  assert.deepEqual(m.phone.shown, ['c', 'd']);
}
export async function repairs({ assert, load }) {
  const m = await load('notify.js');
  m.phone.allowed = true;
  await Promise.all([m.notify('a'), m.notify('b')]);
  assert.equal(m.phone.registered, 1);
}
