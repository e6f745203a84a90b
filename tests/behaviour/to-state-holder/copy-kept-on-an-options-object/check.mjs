export async function keeps({ assert, load }) {
  assert.deepEqual((await load('editor.js')).editor.open('a'), ['a']);
}
export async function repairs({ assert, load }) {
  const { editor } = await load('editor.js');
  editor.open('a');
  assert.deepEqual(editor.open('b'), ['b']);
}
