export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Scale, weighTwice } = await load('scale.js');
  const [a, b] = [new Scale(), new Scale()];
  const [texts, other] = await Promise.all([weighTwice(a), b.start()]);
  assert.deepEqual(texts, ['tare,none,none,number', 'tare,none,none,number']);
  assert.equal(other, b);
}
export async function repairs({ assert, load }) {
  const { Scale, weighTwice } = await load('scale.js');
  await weighTwice(new Scale());
  assert.equal((await load('device.js')).bus.opens, 1);
}
