export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Formatter } = await load('formatter.js');
  const { boot } = await load('app.js');
  assert.equal(Formatter.describe(), 'unset');
  assert.equal(Formatter.dispose(), false);
  assert.equal(boot(['de', 'fr']), Formatter.for('de'));
  assert.equal(Formatter.describe(), 'de:2');
  assert.equal(Formatter.dispose(), true);
  assert.equal(Formatter.describe(), 'unset');
  assert.equal(boot(['fr']).locale, 'fr');
}
