// The value's fields are named like a holder's. `pager.current` looks rewritten already, and is not.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { showResults, turnPage } = await load('paging.js');
  const [{ pageLine, scrollHint }, { pageQuery }] = [await load('footer.js'), await load('address.js')];
  const screen = () => [pageLine(), scrollHint(), pageQuery()];
  assert.deepEqual(screen(), ['1 of 1', 'page 1', '?page=1']);
  showResults(2);
  assert.deepEqual(screen(), ['1 of 2', 'top of the list', '?page=1']);
  turnPage();
  turnPage();
  assert.deepEqual(screen(), ['2 of 2', 'page 2', '?page=2']);
}
