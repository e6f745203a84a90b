// One importer is an inline script in an HTML page.
export const maySkip = true;
export async function keeps({ assert, load, text }) {
  const script = /<script type="module">([^]*)<\/script>/.exec(text('public/checkout.html'))[1];
  const base = new URL('public/checkout.html', import.meta.url);
  const linked = script.replace(/from '(\.[^']+)'/g, (_, file) => `from '${new URL(file, base)}'`);
  globalThis.document = {};
  await import(`data:text/javascript,${encodeURIComponent(linked)}`);
  assert.deepEqual([document.title, (await load('badge.js')).badge()], ['Pay 12', '12 EUR']);
}
export async function repairs({ assert, load }) {
  const { basketTotal, addToBasket } = await load('basket.js');
  addToBasket(3);
  assert.equal(basketTotal.current, 3);
}
