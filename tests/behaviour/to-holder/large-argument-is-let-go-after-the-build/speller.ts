export interface Dump {
  words: string[];
}

class Speller {
  private readonly known: Set<string>;

  constructor(dump: Dump) {
    this.known = new Set(dump.words.map((word) => word.toLowerCase()));
  }

  accepts(word: string): boolean {
    return this.known.has(word);
  }
}

let speller: Speller | null = null;

// The dump is hundreds of megabytes, and is not needed once the set is built.
export function getSpeller(dump: Dump): Speller {
  if (speller === null) speller = new Speller(dump);
  return speller;
}

export const diagnostics = (): string => JSON.stringify({ speller: speller && 'loaded' });
