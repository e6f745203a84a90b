export async function keeps({ assert, load }) {
  const { Translator } = await load('translator.js');
  const [a, b] = [new Translator('a'), new Translator('b')];
  assert.deepEqual(await Promise.all([a.translate('en', 'title'), a.translate('de', 'title'), b.translate('en', 'title')]), ['a-en', 'a-de', 'b-en']);
  assert.equal(await a.translate('EN-gb', 'nope'), 'nope');
  assert.deepEqual([a.fetched, a.languages], [['en', 'de'], ['de', 'en']]);
}
export async function repairs({ assert, load }) {
  const t = new (await load('translator.js')).Translator('a');
  assert.deepEqual(await Promise.all([t.translate('en-US', 'title'), t.translate('en-GB', 'other')]), ['a-en', 'other']);
  assert.deepEqual(t.fetched, ['en']);
}
export async function retries({ assert, load, failNextTimer }) {
  const t = new (await load('translator.js')).Translator('a');
  failNextTimer();
  await assert.rejects(t.translate('en', 'title'), /outage/);
  assert.equal(await t.translate('en', 'title'), 'a-en');
}
