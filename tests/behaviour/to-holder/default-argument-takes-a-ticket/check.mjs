// A default argument has an effect on every call, and the getter's length is used for dispatch.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { boot, getTracer, spans } = await load('tracer.js');
  assert.deepEqual({ ...boot() }, { service: 'shop', rootSpan: 1 });
  getTracer('mail');
  assert.equal(spans(), 2);
}
