import { spawnWorker } from './workers.js';

export class Spelling {
  private remote?: { check(word: string): boolean };

  async mistakes(text: string): Promise<string[]> {
    const words = text.split(' ').filter(Boolean);
    if (words.length === 0) return [];
    if (!this.remote) {
      this.remote = await spawnWorker('speller');
    }
    const { check } = this.remote;
    return words.filter((word) => !check(word));
  }
}

export const spelling = new Spelling();
