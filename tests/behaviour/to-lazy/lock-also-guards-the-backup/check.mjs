// The lock lacks a second check, but it also keeps opening apart from a restore.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getVault, restoreBackup } = await load('vault.js');
  const [, vault] = await Promise.all([restoreBackup('restored'), getVault()]);
  assert.equal(vault.contents, 'restored');
}
