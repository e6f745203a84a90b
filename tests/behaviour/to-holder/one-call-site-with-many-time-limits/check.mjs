// There is one call, and its argument is a number, but not the same one. An invoice must not fail with a typing notice.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { announce } = await load('outbox.js');
  const [, invoice] = await Promise.allSettled([announce('typing'), announce('invoice')]);
  assert.deepEqual(invoice, { status: 'fulfilled', value: 'sent invoice' });
  assert.equal(await announce('typing'), 'sent typing');
}
export async function repairs({ assert, load }) {
  const [{ announce }, { handshakes }] = [await load('outbox.js'), await load('broker.js')];
  await Promise.all([announce('invoice'), announce('invoice')]);
  assert.equal(handshakes.length, 1);
}
