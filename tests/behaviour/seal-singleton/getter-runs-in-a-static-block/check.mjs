export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Theme, applied, defaultTheme } = await load('theme.js');
  assert.deepEqual(applied, ['light']);
  assert.deepEqual({ ...Theme.getInstance() }, { name: 'light', fallback: 'light', customised: false });
  assert.equal(defaultTheme(), 'light');
}
export async function repairs({ assert, load }) {
  const { Theme } = await load('theme.js');
  assert.throws(() => Reflect.construct(Theme, []));
}
