// The hoisted `var` is read and written before its module's body has run. A holder does not exist yet at that time.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { toolbarClass, onToggle } = await load('toolbar.js');
  assert.equal(toolbarClass(), 'toolbar-dark');
  onToggle();
  assert.equal(toolbarClass(), 'toolbar-light');
}
export async function repairs({ assert, load }) {
  const { activeSkin, useSkin } = await load('skins.js');
  useSkin('sepia');
  assert.equal(activeSkin.current, 'sepia');
}
