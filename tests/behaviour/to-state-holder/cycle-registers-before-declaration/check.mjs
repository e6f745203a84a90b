// Through an import cycle the variable is written before its module runs. A const holder would be in its dead zone.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { register, listCommands } = await load('registry.js');
  register('quit');
  assert.equal(listCommands(), 'help quit');
}
