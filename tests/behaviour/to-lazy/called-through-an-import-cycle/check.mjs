// jobs.js runs, and calls the hoisted getter, before the body of queue.js. A new `let` or `const` there is not yet initialised.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { started } = await load('queue.js');
  assert.deepEqual(await started(), ['posted sweep', 'posted digest']);
}
export async function repairs({ assert, load }) {
  const { started, dialCount } = await load('queue.js');
  await started();
  assert.equal(dialCount(), 1);
}
