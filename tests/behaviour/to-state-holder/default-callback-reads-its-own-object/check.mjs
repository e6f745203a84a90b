// The default formatter finds the caller's options through the shared object. After a merge into a copy it would not.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { axisLabels } = await load('axis.js');
  assert.deepEqual(axisLabels([1, 2]), ['1 kg', '2 kg']);
  assert.deepEqual(axisLabels([1.25], { unit: 'm', digits: 2 }), ['1.25 m']);
  assert.deepEqual(axisLabels([3], { format: (value) => `#${value}` }), ['#3']);
}
export async function repairs({ assert, load }) {
  const { axisLabels } = await load('axis.js');
  axisLabels([1], { unit: 'm' });
  assert.deepEqual(axisLabels([1]), ['1 kg']);
}
