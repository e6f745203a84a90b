// What looks like one field is an accessor over one entry for each workspace.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('search.js');
  const route = new URL('app:/#home');
  const search = new m.Search(route);
  const home = search.getIndex();
  route.hash = '#work';
  assert.equal((await search.getIndex()).workspace, '#work');
  route.hash = '#home';
  assert.equal((await home).workspace, '#home');
  assert.equal(await search.getIndex(), await home);
}
