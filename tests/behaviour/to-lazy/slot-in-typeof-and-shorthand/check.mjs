// The slot is named in type queries, in `typeof` tests and as a shorthand, and its literal takes its types from it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { diagnostics, getTariff } = await load('tariff.js');
  const { bill } = await load('bill.js');
  assert.deepEqual(diagnostics(), { loaded: false, tariff: undefined, unit: 'none' });
  assert.equal(bill(2), '2 kWh: 60');
  assert.deepEqual(diagnostics(), { loaded: true, tariff: getTariff(), unit: 'kWh' });
  assert.equal(getTariff(), getTariff());
}
