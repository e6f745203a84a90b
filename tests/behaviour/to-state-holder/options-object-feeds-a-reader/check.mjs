// Other code reads what the accident leaves in the defaults.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { default: editor, usedTags } = await load('editor.js');
  editor.methods.open('a');
  assert.equal(usedTags(), 'a');
}
