export async function keeps({ assert, load }) {
  const { loadPage, rows } = await load('feed.js');
  await Promise.all([loadPage('a'), loadPage('b')]);
  await loadPage('c');
  assert.deepEqual(rows, ['a', 'c']);
}
export async function repairs({ assert, load }) {
  const { loadPage, rows } = await load('feed.js');
  await loadPage('');
  await loadPage('a');
  assert.deepEqual(rows, ['a']);
}
