// The file that builds the scratch copy names neither the class nor its file.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ addNote }, { rehearse }] = [await load('notes.js'), await load('rehearsal.js')];
  assert.equal(addNote('first'), 1);
  assert.deepEqual(await rehearse('memory', ['a', 'b']), [1, 2]);
  assert.equal(addNote('second'), 2);
}
