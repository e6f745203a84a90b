// A call above the declarations writes them: a const holder throws there, and a var holder is still undefined.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { distance, useLocale } = await load('units.js');
  assert.equal(distance(100), '62 mi #1');
  useLocale('nb-NO');
  assert.equal(distance(100), '100 km #0');
}
