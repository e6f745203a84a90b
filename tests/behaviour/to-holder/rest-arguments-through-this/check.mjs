export async function keeps({ assert, load }) {
  const Metrics = (await load('metrics.js')).default;
  class Tagged extends Metrics {}
  assert.throws(() => Metrics.shared('a b'), /bad prefix/);
  assert.equal(Metrics.active, false);
  const first = Tagged.shared(undefined, 'eu', 'web');
  assert.ok(first instanceof Tagged);
  assert.equal(Metrics.shared('other'), first);
  assert.deepEqual([first.name, Metrics.active], ['app.eu.web', true]);
}
export const maySkip = true;
