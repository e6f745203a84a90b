// Each caller gets a cancel of its own. It silences that caller, and leaves the others their answer.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { withTerminal } = await load('terminal.js');
  const heard = [];
  const open = (screen) => withTerminal((_error, terminal) => heard.push(`${screen}: ${terminal.name}`));
  const [leaveTips, , leaveRefund] = [open('tips'), open('pay'), open('refund')];
  leaveTips();
  leaveRefund();
  await sleep(30);
  assert.deepEqual(heard, ['pay: card reader']);
  open('receipt')();
  assert.deepEqual(heard, ['pay: card reader', 'receipt: card reader']);
}
export async function repairs({ assert, load }) {
  const { withTerminal, dialled } = await load('terminal.js');
  await Promise.all([new Promise(withTerminal), new Promise(withTerminal)]);
  assert.equal(dialled.length, 1);
}
