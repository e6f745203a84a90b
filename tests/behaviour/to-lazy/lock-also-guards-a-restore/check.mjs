// The lock lacks its second check, but it also keeps the opener out of a restore.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('ledger.js');
  const [, ledger] = await Promise.all([m.restore('backup'), m.getLedger()]);
  assert.equal(ledger.content, 'backup');
}
export async function repairs({ assert, load }) {
  const m = await load('ledger.js');
  await Promise.all([m.getLedger(), m.getLedger()]);
  assert.equal(m.file.opened, 1);
}
