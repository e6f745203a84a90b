export class Sink {
  #closed = false;

  constructor(stream) {
    this.stream = stream;
  }

  write(line) {
    if (this.#closed) throw new Error('sink is closed');
    this.stream.write(line);
  }

  async close() {
    if (this.#closed) return;
    this.#closed = true;
    await this.stream.flush();
    await this.stream.end();
  }
}
