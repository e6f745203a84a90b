export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('db.js');
  assert.deepEqual(await Promise.all([m.forReading(), m.forWriting()]), [{ mode: 'ro' }, 'rw']);
  assert.equal((await m.forReading()).mode, 'rw');
}
