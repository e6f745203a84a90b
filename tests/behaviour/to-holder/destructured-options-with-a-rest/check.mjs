// The builder's inputs are renamed, defaulted and gathered by a pattern, beside a module constant named like one key.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getMetrics } = await load('metrics.js');
  assert.throws(() => getMetrics({ every: 0 }), RangeError);
  const first = getMetrics({ prefix: 'checkout', region: 'eu', team: 'pay' });
  assert.deepEqual({ ...first }, { prefix: 'app.checkout', seconds: 10, tags: { region: 'eu', team: 'pay' } });
  assert.equal(getMetrics(), first);
}
export async function repairs({ assert, text }) {
  assert.match(text('metrics.ts'), /\bsingletonHolder[<(]/);
}
