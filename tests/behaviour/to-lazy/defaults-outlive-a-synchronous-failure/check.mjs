// A holder would keep nothing of the failed set-up, and the reader would throw.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getTheme, colour } = await load('theme.js');
  assert.throws(getTheme, /no saved theme/);
  assert.equal(colour(), 'grey');
}
