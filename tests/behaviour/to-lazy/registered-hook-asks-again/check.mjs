// The way back to the getter runs through a list of callbacks that another file fills. Sharing the attempt deadlocks.
export const maySkip = true;
export async function keeps({ assert, load }) {
  await load('git-extension.js');
  const { getWorkspace } = await load('workspace.js');
  assert.deepEqual(await getWorkspace(), { mounted: true, commands: ['git.commit'] });
}
export async function repairs({ assert, load }) {
  const { getWorkspace } = await load('workspace.js');
  const seen = await Promise.all([1, 2].map(async () => (await getWorkspace()).mounted));
  assert.deepEqual(seen, [true, true]);
}
