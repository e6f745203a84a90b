export async function keeps({ assert, load }) {
  const { Rates, world } = await load('rates.js');
  assert.equal(await Rates.convert(1, 'usd'), 2);
  world.now += 60;
  assert.equal(await Rates.convert(1, 'nok'), 10);
  world.now += 1;
  assert.equal(await Rates.convert(1, 'usd'), 4);
}
export async function repairs({ assert, load }) {
  const { Rates, world } = await load('rates.js');
  const both = () => Promise.all([Rates.convert(1, 'usd'), Rates.convert(3, 'nok')]);
  assert.deepEqual(await both(), [2, 30]);
  world.now += 100;
  assert.deepEqual(await both(), [4, 60]);
}
export async function retries({ assert, load, failNextTimer }) {
  const { Rates } = await load('rates.js');
  failNextTimer();
  await assert.rejects(Rates.convert(1, 'usd'), /outage/);
  assert.equal(await Rates.convert(1, 'usd'), 4);
}
