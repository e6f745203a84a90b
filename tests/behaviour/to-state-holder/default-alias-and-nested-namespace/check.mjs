// One binding leaves under two names, and reaches its user through a default import, a renamed default and `export * as`.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ installCodec }, { describeWire }] = [await load('codec.js'), await load('wire.js')];
  assert.deepEqual(describeWire(), ['plain', 'plain', 'plain', 'plain', true]);
  installCodec(class { name = 'zip'; });
  assert.deepEqual(describeWire(), ['zip', 'zip', 'zip', 'zip', true]);
}
export async function repairs({ assert, load }) {
  const { ActiveCodec, installCodec } = await load('codec.js');
  class Zip {}
  installCodec(Zip);
  assert.equal(ActiveCodec.current, Zip);
}
