// A burst overshoots the limit. Sharing one attempt would put the whole burst on one process.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { nextEncoder, processCount } = await load('encoders.js');
  assert.equal(processCount(), 0);
  const burst = await Promise.all([nextEncoder(), nextEncoder(), nextEncoder()]);
  assert.equal(new Set(burst).size, 3, 'three jobs run side by side');
  assert.ok(burst.includes(await nextEncoder()));
  assert.equal(processCount(), 3);
}
export async function repairs({ assert, load }) {
  const { nextEncoder, processCount } = await load('encoders.js');
  const burst = await Promise.all(Array.from({ length: 6 }, () => nextEncoder()));
  assert.ok(burst.every((encoder) => encoder.pid > 0));
  assert.equal(processCount(), 3);
}
