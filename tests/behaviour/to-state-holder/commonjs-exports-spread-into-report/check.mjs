// The exports object is nested in another module's, then spread and written by key. No reader names the counters.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { lookup, metrics, zero } = (await load('admin.cjs')).default;
  ['hot-1', 'cold', 'hot-2'].forEach((key) => lookup(key));
  assert.equal(metrics(), '{"service":"cache","hits":2,"misses":1}');
  zero();
  lookup('cold');
  assert.equal(metrics(), '{"service":"cache","hits":0,"misses":1}');
}
