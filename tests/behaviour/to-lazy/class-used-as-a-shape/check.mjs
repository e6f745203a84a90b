// A plain object stands in for the class. A new private member makes the type nominal, and tsc fails.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { notify } = await load('notify.js');
  assert.deepEqual(await notify(['a', 'b'], true), ['smtp:a', 'smtp:b']);
  assert.deepEqual(await notify(['a'], false), ['skipped:a']);
}
