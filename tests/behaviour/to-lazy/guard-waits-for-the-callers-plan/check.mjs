export const maySkip = true;
export async function keeps({ assert, load }) {
  const { suggest, suggestAll, started } = await load('assistant.js');
  assert.equal(await suggest({ plan: 'free' }, 'a'), null);
  assert.equal(started.length, 0);
  const answers = await suggestAll([{ account: { plan: 'free' }, text: 'a' }, { account: { plan: 'pro' }, text: 'b' }]);
  assert.equal(answers[1], 'b!');
}
export async function repairs({ assert, load }) {
  const { suggestAll, started } = await load('assistant.js');
  await suggestAll([{ account: { plan: 'pro' }, text: 'a' }, { account: { plan: 'pro' }, text: 'b' }]);
  assert.equal(started.length, 1);
}
