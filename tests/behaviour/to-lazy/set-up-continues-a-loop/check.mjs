// The guard stands in a loop, and a failed set-up skips one item.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { sendAll } = await load('mailer.js');
  assert.deepEqual(await sendAll(['a', 'b', 'c']), ['sent b', 'sent c']);
}
