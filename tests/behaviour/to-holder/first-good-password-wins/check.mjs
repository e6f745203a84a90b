// Saved passwords are tried side by side. A wrong one must not fail the caller who has the right one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { unlockWithSaved } = await load('startup.js');
  assert.deepEqual(await unlockWithSaved(['previous', 'current']), { secrets: ['note'] });
}
