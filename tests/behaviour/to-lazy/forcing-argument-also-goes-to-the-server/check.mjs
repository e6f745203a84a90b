// The argument does more than force, so one caller's attempt is not the other's.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { currentRates } = await load('rates.js');
  assert.deepEqual(await Promise.all([currentRates(true), currentRates(false)]), [{ isLive: true }, { isLive: false }]);
}
