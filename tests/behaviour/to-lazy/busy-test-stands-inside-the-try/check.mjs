// A `finally` on the existing `try` lets the caller that was turned away lower the running one's flag.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let runs = 0;
  let finish;
  const bank = new Promise((done) => (finish = done));
  globalThis.fetch = () => (runs++, bank);
  const { runPayouts } = await load('payouts.js');
  const calls = [runPayouts()];
  for (let tick = 0; tick < 3; tick++) {
    await sleep(1);
    calls.push(runPayouts());
  }
  await sleep(1);
  assert.equal(runs, 1, 'two runs never overlap');
  finish({ ok: true });
  assert.equal((await Promise.all(calls))[0], 'paid');
  assert.equal(await runPayouts(), 'paid');
}
export async function repairs({ assert, load }) {
  globalThis.fetch = () => Promise.reject(new Error('outage'));
  const { runPayouts, problems } = await load('payouts.js');
  assert.equal(await runPayouts(), 'failed');
  assert.deepEqual(problems, ['outage']);
  globalThis.fetch = async () => ({ ok: true });
  assert.equal(await runPayouts(), 'paid');
}
