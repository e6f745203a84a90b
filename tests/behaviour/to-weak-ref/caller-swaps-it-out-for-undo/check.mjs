// The caller detaches the card by emptying its parent, in a helper. From then on the slot is its only owner, on purpose.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const [{ archiveTop }, { putBack }] = [await load('board.js'), await load('undo.js')];
  const column = {
    firstElementChild: { id: 'card-7' },
    replaceChildren() { this.firstElementChild = null; },
    append(card) { this.firstElementChild = card; },
  };
  archiveTop(column);
  await collect();
  assert.deepEqual([putBack(column), column.firstElementChild], [true, { id: 'card-7' }]);
}
