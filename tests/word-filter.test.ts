import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Files } from '../src/project/files.js';
import { FilteredFiles } from '../src/standalone/word-filter.js';

const piece = fc.constantFrom('a', 'b', 'ab', '_', '1', '$', '#', '-', ' ', '<', 'é');
const textOf = (maxLength) => fc.string({ unit: piece, minLength: 1, maxLength });

it('finds the words that a plain search finds, also after a text has changed', () => {
  fc.assert(
    fc.property(fc.array(textOf(30), { maxLength: 3 }), fc.array(textOf(3), { minLength: 40 }), (texts, words) => {
      let text;
      const sources = { root: '/', list: () => ['/a.js'], textOf: () => text, version: () => text };
      const [plain, filtered] = [new Files(sources), new FilteredFiles(sources)];
      for (text of texts) {
        expect(words.filter((word) => [...filtered.mentioning(word)].length > 0)).toEqual(
          words.filter((word) => plain.mentions('/a.js', word)),
        );
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
