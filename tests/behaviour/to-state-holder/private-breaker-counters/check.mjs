export async function keeps({ assert, load }) {
  const { attempt, health } = await load('breaker.js');
  const fail = (message) => attempt(() => { throw new Error(message); });
  assert.deepEqual([fail('blip'), attempt(() => 7), health()], ['failed', 7, { phase: 'closed', failures: 0 }]);
  assert.deepEqual([fail('timeout'), fail('refused'), attempt(() => 7)], ['failed', 'failed', 'payments is down: timeout']);
  assert.deepEqual(health(), { phase: 'open', failures: 2 });
}
export async function repairs({ assert, text }) {
  assert.doesNotMatch(text('breaker.ts'), /^let (phase|failures|firstError)\b/m);
  assert.match(text('breaker.ts'), /\bphase\.current\b/);
}
