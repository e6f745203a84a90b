export const maySkip = true;
export async function keeps({ assert, load }) {
  const { ensurePrinter, wire } = await load('printer.js');
  wire.jammed = true;
  await assert.rejects(ensurePrinter(), /paper jam/);
  wire.jammed = false;
  assert.equal(await ensurePrinter(), 'ready');
  assert.deepEqual(wire.sent, ['claim', 'calibrate', 'calibrate']);
}
export async function repairs({ assert, load }) {
  const { printAll, wire } = await load('printer.js');
  await printAll(['a', 'b']);
  assert.deepEqual(wire.sent, ['claim', 'calibrate']);
}
