// The function asks whether it fell back by comparing with the shared object. A copy is never equal to it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { pageSetup } = await load('paper.js');
  assert.deepEqual(pageSetup('Memo'), { paper: { size: 'A4', margin: 20, title: 'Memo' }, caption: 'House style' });
  const mine = { size: 'A5', margin: 5 };
  const custom = pageSetup('Flyer', mine);
  assert.equal(custom.paper, mine);
  assert.deepEqual([custom.caption, mine.title], ['Custom', 'Flyer']);
}
export async function repairs({ assert, load }) {
  const { pageSetup } = await load('paper.js');
  const memo = pageSetup('Memo');
  pageSetup('Invoice');
  assert.equal(memo.paper.title, 'Memo');
}
