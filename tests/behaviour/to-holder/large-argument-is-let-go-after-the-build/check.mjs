export const maySkip = true;
export async function keeps({ assert, load, isCollected }) {
  const { getSpeller, diagnostics } = await load('speller.js');
  assert.equal(diagnostics(), '{"speller":null}');
  assert.ok(await isCollected(() => {
    const dump = { words: ['Tea'] };
    getSpeller(dump);
    return dump;
  }), 'the dump is freed');
  assert.equal(getSpeller({ words: ['Tea'] }).accepts('tea'), true);
  assert.equal(diagnostics(), '{"speller":"loaded"}');
}
