export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('tracer.cjs');
  assert.deepEqual(m.getTracer('web', 'eu').tags, ['web', 2, 'eu']);
  assert.equal(m.getTracer('x').tags[0], 'web');
}
