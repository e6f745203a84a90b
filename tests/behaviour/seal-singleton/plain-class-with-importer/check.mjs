export const needsProject = true;
export async function keeps({ assert, load }) {
  const { pay, isQueue } = await load('checkout.js');
  const Toasts = (await load('toasts.js')).default;
  assert.equal(pay(), 2);
  assert.deepEqual(Toasts.getInstance().messages, ['welcome', 'paid']);
  assert.ok(isQueue(Toasts.getInstance()));
}
export async function repairs({ assert, load }) {
  const Toasts = (await load('toasts.js')).default;
  assert.throws(() => new Toasts());
  Toasts.getInstance();
  assert.throws(() => new Toasts());
}
