// What follows the await can be done only once to one port. Sharing the awaited call alone makes the joiner throw.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { printLabels } = await load('printer.js');
  const { paper } = await load('serial.js');
  assert.deepEqual(await printLabels(['milk', 'flour']), [4, 5]);
  await printLabels(['salt']);
  assert.deepEqual(paper, ['milk\n', 'flour\n', 'salt\n']);
}
export async function repairs({ assert, load }) {
  const { printLabels } = await load('printer.js');
  const { ports } = await load('serial.js');
  await printLabels(['milk', 'flour']);
  assert.equal(ports.length, 1);
}
