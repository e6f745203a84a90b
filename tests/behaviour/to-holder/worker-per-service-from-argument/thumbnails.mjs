export class Thumbnails {
  #worker = null;
  spawned = [];

  constructor(name) {
    this.name = name;
  }

  async worker(threads) {
    if (this.#worker === null) {
      const size = Math.min(threads, 4);
      this.spawned.push(size);
      const started = await new Promise((resolve) => setTimeout(resolve, 3, { size, owner: this.name }));
      this.#worker = started;
    }
    return this.#worker;
  }

  stop() {
    const was = this.#worker;
    this.#worker = null;
    return was?.size;
  }
}
