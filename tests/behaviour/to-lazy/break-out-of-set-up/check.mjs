export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('mirrors.js');
  assert.deepEqual(await m.choose(['down', 'eu', 'us']), ['eu', ['down']]);
  assert.deepEqual(await m.choose(['us']), ['eu', []]);
}
