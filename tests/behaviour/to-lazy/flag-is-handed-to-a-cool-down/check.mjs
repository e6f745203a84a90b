// A failure bars the number for good. After a success the flag has to stay up until the timer lowers it.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const texts = [];
  globalThis.fetch = async (_url, { body }) => (texts.push(body), { ok: true });
  const { resendCode } = await load('resend.js');
  await resendCode('111');
  await resendCode('111');
  await resendCode('222');
  assert.deepEqual(texts, ['111', '222']);
  await sleep(70);
  await resendCode('111');
  assert.deepEqual(texts, ['111', '222', '111']);
}
export async function repairs({ assert, load, sleep }) {
  globalThis.fetch = async () => ({ ok: false });
  const { resendCode } = await load('resend.js');
  await assert.rejects(resendCode('111'), /refused/);
  await sleep(70);
  const texts = [];
  globalThis.fetch = async (_url, { body }) => (texts.push(body), { ok: true });
  await resendCode('111');
  assert.deepEqual(texts, ['111']);
}
