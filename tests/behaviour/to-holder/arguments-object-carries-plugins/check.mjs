// The set-up reads `arguments` beyond its named parameter, and `this`.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const markdown = (await load('markdown.cjs')).default;
  const renderer = markdown.getRenderer({ prefix: '> ' }, (text) => text.toUpperCase(), (text) => `${text}!`);
  assert.deepEqual([renderer.flavour, renderer.render('hi')], ['gfm', '> HI!']);
}
