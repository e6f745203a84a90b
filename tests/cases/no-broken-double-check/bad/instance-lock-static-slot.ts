import { Mutex } from 'async-mutex';
import { loadDictionary, type Dictionary } from './hunspell';
export class SpellChecker {
  private static dictionary?: Dictionary;
  private readonly mutex = new Mutex();
  async check(word: string) {
    if (!SpellChecker.dictionary) {
      await this.mutex.runExclusive(async () => {
        if (!SpellChecker.dictionary) SpellChecker.dictionary = await loadDictionary('en');
      });
    }
    return SpellChecker.dictionary!.spell(word);
  }
}
