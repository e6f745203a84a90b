// Writes by shorthand pattern, swap, for-of, postfix and ??=; reads by shorthand, default value, typeof and narrowing.
export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ resize, rotate, fitFirst, nameOnce }, { measure }] = [await load('viewport.js'), await load('ruler.js')];
  resize({ viewWidth: 4 });
  assert.deepEqual(measure(), { viewWidth: 4, viewHeight: 4, scale: 4, title: 'undefined' });
  resize({ viewWidth: 4, viewHeight: 3 });
  rotate();
  assert.deepEqual([fitFirst([9, 6, 2], 7), nameOnce('a'), nameOnce('b')], [6, 'a', 'a']);
  assert.deepEqual(measure(), { viewWidth: 7, viewHeight: 4, scale: 7, title: 'A' });
}
export async function repairs({ assert, load }) {
  const { viewWidth, resize } = await load('viewport.js');
  resize({ viewWidth: 5 });
  assert.equal(viewWidth.current, 5);
}
