export const maySkip = true;
export async function keeps({ assert, load }) {
  assert.equal((await load('checkout.js')).paidMetric(), 'shop.paid');
  const { Metrics } = await load('metrics.js');
  assert.equal(Metrics.getInstance('shop'), Metrics.getInstance('shop'));
}
export async function repairs({ assert, load }) {
  const { Metrics } = await load('metrics.js');
  assert.throws(() => Reflect.construct(Metrics, []));
}
