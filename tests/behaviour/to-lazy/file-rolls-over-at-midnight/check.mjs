// The clock is an input: a line written after midnight belongs in the new day's file.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { write } = await load('log.js');
  Date.now = () => Date.UTC(2025, 0, 1, 23, 59, 59);
  const late = write('a');
  await sleep(1);
  Date.now = () => Date.UTC(2025, 0, 2);
  assert.equal(await write('b'), '2025-01-02');
  await late;
}
