export class Draft {
  text = '';
  #room;

  async connect() {
    await new Promise((done) => setTimeout(done, 3));
    this.#room = 'r7';
  }

  insert(text) {
    this.text += text;
  }

  link() {
    if (!this.#room) throw new Error('not connected');
    return `/rooms/${this.#room}`;
  }
}
