// The input can be read once; a retry would quietly succeed with the remainder.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getRules } = await load('rules.js');
  await assert.rejects(getRules(), SyntaxError);
  await assert.rejects(getRules(), SyntaxError);
}
