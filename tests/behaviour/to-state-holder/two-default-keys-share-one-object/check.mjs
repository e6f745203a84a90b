export const maySkip = true;
export async function keeps({ assert, load }) {
  const options = (await load('dashboard.js')).sales();
  assert.deepEqual([options.x.color, options.y.color], ['red', 'red']);
}
export async function repairs({ assert, load }) {
  const { sales, visits } = await load('dashboard.js');
  sales();
  assert.equal(visits().x.color, 'grey');
}
