// Each caller writes its own name on the error that it catches; one shared error gets both.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { runJob } = await load('db.js');
  const got = await Promise.allSettled([runJob('billing'), runJob('mail')]);
  assert.deepEqual(got.map((r) => r.reason.message), ['billing: offline', 'mail: offline']);
}
