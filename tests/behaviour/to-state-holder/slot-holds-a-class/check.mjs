// The value is a constructor: it follows `new`, `instanceof`, `extends` and `typeof`, and must never be called.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { chooseCarrier, Courier } = await load('carriers.js');
  const { ship, promisedDays, relabel, shipInsured } = await load('dispatch.js');
  const old = ship('a');
  assert.deepEqual([relabel(old), promisedDays(), shipInsured('b')], ['post:a', 3, 'post:b+insured']);
  chooseCarrier(Courier);
  assert.deepEqual([relabel(old), relabel(ship('c')), promisedDays(), shipInsured('d')], ['not ours', 'courier:c', 1, 'courier:d+insured']);
}
export async function repairs({ assert, load }) {
  const { ActiveCarrier, chooseCarrier, Courier } = await load('carriers.js');
  chooseCarrier(Courier);
  assert.equal(ActiveCarrier.current, Courier);
}
