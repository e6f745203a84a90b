// The answer tells one caller that it did the work. A joiner must not be handed that answer.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { restoreWindows } = await load('windows.js');
  const windows = await restoreWindows(['a', 'b', 'c']);
  assert.deepEqual(windows.map((each) => each.showTour), [true, false, false]);
  assert.deepEqual(await restoreWindows(['d']), [{ title: 'd', showTour: false, sidebar: ['drafts', 'archive'] }]);
}
export async function repairs({ assert, load }) {
  const { restoreWindows } = await load('windows.js');
  const [, second] = await restoreWindows(['a', 'b']);
  assert.deepEqual(second.sidebar, ['drafts', 'archive']);
}
