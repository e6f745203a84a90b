export class Resource<T extends { id: number }> {
  #value: T | null = null;
  constructor(private readonly open: () => Promise<T>) {}

  async pick<K extends keyof T>(key: K): Promise<T[K]> {
    if (this.#value === null) {
      this.#value = await this.open();
    }
    return this.#value[key];
  }

  isOpen(): boolean { return this.#value !== null; }
}
export const log: number[] = [];
export const make = (id: number) => new Resource(async () => { log.push(id); await new Promise((done) => setTimeout(done, 2)); return { id }; });
