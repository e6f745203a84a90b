export class TextDocument {
  #text: string;

  constructor(readonly title: string, text: string) {
    this.#text = text;
  }

  getText(): string {
    return this.#text;
  }
}

const spawnParser = (text: string) => new Promise<{ words: string[] }>((done) => setTimeout(() => done({ words: text.split(' ') }), 3));
const parsers = new WeakMap<TextDocument, { words: string[] }>();

export async function parserFor(document: TextDocument): Promise<{ words: string[] }> {
  if (!parsers.has(document)) {
    parsers.set(document, await spawnParser(document.getText()));
  }
  return parsers.get(document)!;
}
