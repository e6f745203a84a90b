import { Files } from '../project/files.js';

const IS_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

/** Calls `visit` with a hash of each run of word characters. */
function forEachWord(text: string, visit: (hash: number) => void): void {
  let hash = 0;
  let isInWord = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && IS_WORD[code] === 1) {
      hash = Math.imul(hash ^ code, 0x01000193);
      isInWord = true;
    } else if (isInWord) {
      visit(hash >>> 8);
      hash = 0;
      isInWord = false;
    }
  }
  if (isInWord) visit(hash >>> 8);
}

/** A bit for each word of a text. A word whose bit is not set is not in the text. */
function filterOf(text: string): Uint8Array {
  const bits = new Uint8Array(64 + (text.length >> 4));
  forEachWord(text, (hash) => {
    const index = (hash >> 3) % bits.length;
    bits[index] = (bits[index] ?? 0) | (1 << (hash & 7));
  });
  return bits;
}

interface Searched {
  readonly text: string;
  searches: number;
  bits?: Uint8Array;
}

/** Making a file's filter costs as much as this many searches of it. */
const SEARCHES_WITHOUT_FILTER = 12;

/** Files that are searched for thousands of words in a run, most of which most of them lack. */
export class FilteredFiles extends Files {
  readonly #searched = new Map<string, Searched>();
  #word = '';
  #hashes: number[] = [];

  override mentions(path: string, word: string): boolean {
    const text = this.textOf(path);
    let file = this.#searched.get(path);
    if (file?.text !== text) this.#searched.set(path, (file = { text, searches: 0 }));
    if (++file.searches <= SEARCHES_WITHOUT_FILTER) return super.mentions(path, word);
    const bits = (file.bits ??= filterOf(text));
    for (const hash of this.#hashesOf(word)) {
      if (((bits[(hash >> 3) % bits.length] ?? 0) & (1 << (hash & 7))) === 0) return false;
    }
    return super.mentions(path, word);
  }

  /** One word is looked for in many files in a row. */
  #hashesOf(word: string): readonly number[] {
    if (word !== this.#word) {
      [this.#word, this.#hashes] = [word, []];
      forEachWord(word, (hash) => this.#hashes.push(hash));
    }
    return this.#hashes;
  }
}
