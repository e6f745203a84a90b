export async function keeps({ assert, load }) {
  const rates = new (await load('rates.js')).Rates();
  const [first, forced, later] = await Promise.all([rates.current(), rates.current({ force: true }), rates.current()]);
  assert.deepEqual([first.edition, forced.edition], [1, 2]);
  assert.ok(later.edition >= 2, 'a later caller got the value from before the forced one');
  assert.ok((await rates.current({ force: true })).edition > later.edition);
}
export async function repairs({ assert, load }) {
  const { Rates, bank } = await load('rates.js');
  const rates = new Rates();
  await Promise.all([rates.current(), rates.current()]);
  assert.equal(bank.asked, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const rates = new (await load('rates.js')).Rates();
  failNextTimer();
  await assert.rejects(rates.current(), /outage/);
  assert.ok(await rates.current());
}
