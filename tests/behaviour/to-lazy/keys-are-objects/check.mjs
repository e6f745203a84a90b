// The cache is keyed by identity. Two documents that look alike must not share an attempt.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { TextDocument, parserFor } = await load('highlight.js');
  const documents = [new TextDocument('Untitled', 'a b'), new TextDocument('Untitled', 'c')];
  const both = await Promise.all(documents.map((document) => parserFor(document)));
  assert.deepEqual(both.map((parser) => parser.words), [['a', 'b'], ['c']]);
  assert.equal(await parserFor(documents[1]), both[1]);
}
