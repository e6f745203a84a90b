export const maySkip = true;
export async function keeps({ assert, load }) {
  const { chart, addTheme } = await load('chart.js');
  assert.equal(chart('Sales').theme, 'house');
  const own = { width: 1 };
  addTheme(own, 'dark');
  assert.equal(chart('Costs', own).theme, 'dark');
  assert.equal(own.title, 'Costs');
}
export async function repairs({ assert, load }) {
  const { dashboard } = await load('page.js');
  assert.deepEqual(dashboard().map(({ options }) => options.title), ['Sales', 'Costs']);
}
