export const maySkip = true;
export async function keeps({ assert, load }) {
  const { installUpdate, isInstalling } = await load('updater.js');
  const { activity } = await load('idle.js');
  activity.typing = true;
  assert.equal(await installUpdate(), false);
  assert.equal(isInstalling(), false);
  activity.typing = false;
  assert.equal(await installUpdate(), true);
  assert.equal(isInstalling(), false);
}
export async function repairs({ assert, load }) {
  const { installUpdate, installs } = await load('updater.js');
  await Promise.all([installUpdate(), installUpdate()]);
  assert.equal(installs.length, 1);
}
