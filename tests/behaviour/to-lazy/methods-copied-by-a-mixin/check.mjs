// The method runs on objects of another class, which have none of its new fields.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('orders.js');
  const channels = await Promise.all([new m.Orders().getChannel(), new m.Invoices().getChannel()]);
  assert.deepEqual(channels.map(({ bound }) => bound), [['orders'], ['invoices']]);
}
