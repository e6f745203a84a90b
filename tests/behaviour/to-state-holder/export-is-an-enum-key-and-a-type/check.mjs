export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Label, report } = await load('label.js');
  const { toggleUnits } = await load('units.js');
  const label = new Label();
  assert.equal(Label.of(), 'km');
  assert.deepEqual(await report(async () => assert.equal(toggleUnits(), 1)), ['Metric', 'Imperial', '{"units":1}']);
  assert.deepEqual([label.units, new Label().units, Label.of(), Label.of({ units: 0 })], [0, 1, 'mi', 'km']);
}
