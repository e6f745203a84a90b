export class Keychain {
  static #opening: Promise<Keychain> | undefined;
  private constructor(readonly salt: string) {} // only through getInstance

  static getInstance(): Promise<Keychain> {
    return (Keychain.#opening ??= new Promise((done) => setTimeout(done, 2)).then(() => new Keychain('s')).catch((error: unknown) => {
      Keychain.#opening = undefined;
      throw error;
    }));
  }
}
