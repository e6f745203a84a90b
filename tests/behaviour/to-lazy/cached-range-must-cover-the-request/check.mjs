// The table is keyed by ticker, but an attempt for a week is no answer to a caller that wants a month.
export const maySkip = true;
function serve() {
  const bought = [];
  globalThis.fetch = async (url, { body }) => {
    bought.push(url);
    return { json: async () => Array.from({ length: Number(body) }, (_, day) => day) };
  };
  return bought;
}
export async function keeps({ assert, load }) {
  const bought = serve();
  const { closingPrices } = await load('prices.js');
  const charts = await Promise.all([closingPrices('ACME', 7), closingPrices('ACME', 30), closingPrices('INIT', 2)]);
  assert.deepEqual(charts.map((chart) => chart.length), [7, 30, 2]);
  const before = bought.length;
  assert.equal((await closingPrices('ACME', 5)).length, 5);
  assert.equal(bought.length, before);
}
export async function repairs({ assert, load }) {
  const bought = serve();
  const { closingPrices } = await load('prices.js');
  await Promise.all([closingPrices('ACME', 7), closingPrices('ACME', 7)]);
  assert.equal(bought.length, 1);
}
