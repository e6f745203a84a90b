import { Files, hasWord } from '../project/files.js';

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
  readonly path: string;
  readonly text: string;
  searches: number;
  bits?: Uint8Array;
}

/** Making a file's filter costs as much as this many searches of it. */
const SEARCHES_WITHOUT_FILTER = 12;

function hashesOf(word: string): number[] {
  const hashes: number[] = [];
  forEachWord(word, (hash) => hashes.push(hash));
  return hashes;
}

function mayHave(file: Searched, hashes: readonly number[]): boolean {
  if (!file.bits && ++file.searches <= SEARCHES_WITHOUT_FILTER) return true;
  const bits = (file.bits ??= filterOf(file.text));
  for (const hash of hashes) if (((bits[(hash >> 3) % bits.length] ?? 0) & (1 << (hash & 7))) === 0) return false;
  return true;
}

/** Files that are searched for thousands of words in a run, most of which most of them lack. */
export class FilteredFiles extends Files {
  #searched: readonly Searched[] = [];
  #version: number | undefined;

  override *mentioning(word: string): Iterable<string> {
    const hashes = hashesOf(word);
    for (const { path, text } of this.#current().filter((file) => mayHave(file, hashes))) {
      if (hasWord(text, word)) yield path;
    }
  }

  #current(): readonly Searched[] {
    const version = this.sources.version();
    if (version === this.#version) return this.#searched;
    this.#version = version;
    return (this.#searched = [...this.paths].map((path, index) => {
      const [text, known] = [this.textOf(path), this.#searched[index]];
      return known?.text === text ? known : { path, text, searches: 0 };
    }));
  }
}
