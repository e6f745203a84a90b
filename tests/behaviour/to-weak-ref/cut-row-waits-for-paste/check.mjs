// Two calls away, and after it was stored, the row is taken out of the page: the clipboard is then its only owner.
export const maySkip = true;
const list = () => ({
  children: [],
  append(child) { child.parentNode = this; this.children.push(child); },
  removeChild(child) { child.parentNode = null; this.children = this.children.filter((each) => each !== child); },
});
export async function keeps({ assert, load, collect }) {
  const { cut, paste } = await load('commands.js');
  const [from, to] = [list(), list()];
  (() => { from.append({ id: 'invoice' }); cut(from.children[0]); })();
  await collect();
  assert.equal(paste(to), true);
  assert.deepEqual([from.children.length, to.children[0].id], [0, 'invoice']);
}
