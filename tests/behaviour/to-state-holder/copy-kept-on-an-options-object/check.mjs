export async function keeps({ assert, load }) {
  assert.deepEqual((await load('editor.js')).default.methods.open('a'), ['a']);
}
export async function repairs({ assert, load }) {
  const editor = (await load('editor.js')).default.methods;
  editor.open('a');
  assert.deepEqual(editor.open('b'), ['b']);
}
