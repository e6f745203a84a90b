export class Cache {
  static #instance;
  entries = new Map();

  static getInstance() {
    if (!this.#instance) this.#instance = new Cache();
    return this.#instance;
  }
}
