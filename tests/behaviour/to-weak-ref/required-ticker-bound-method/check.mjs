export const needsProject = true;
export async function keeps({ assert, load, collect }) {
  const [{ default: ticker }, { default: { PriceElement } }] = [await load('ticker.cjs'), await load('price-element.cjs')];
  const tags = [new PriceElement('TEA'), new PriceElement('RYE')];
  await collect();
  assert.equal(ticker.publish('RYE', 4.5), 2);
  assert.deepEqual(tags.map((tag) => tag.textContent), ['-', '4.50']);
}
export async function repairs({ assert, load, isCollected }) {
  const [{ default: ticker }, { default: { PriceElement } }] = [await load('ticker.cjs'), await load('price-element.cjs')];
  assert.ok(await isCollected(() => new PriceElement('TEA')));
  assert.equal(ticker.publish('TEA', 1), 0);
}
