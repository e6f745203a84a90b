export class Speller {
  #started = false;
  #words = new Set<string>();

  constructor(private readonly source: () => Promise<string>) {}

  readonly warmUp = async (): Promise<void> => {
    if (this.#started) {
      return;
    }
    this.#started = true;

    const text = await this.source();
    text.split(/\s+/).forEach((word) => this.#words.add(word));
  };

  async knows(word: string): Promise<boolean> {
    await this.warmUp();
    return this.#words.has(word);
  }
}
