export class Reporter {
  static #shared;

  constructor(...tags) {
    this.tags = tags.length > 0 ? tags : ['untagged'];
  }

  format(text) {
    return `[${this.tags}] ${text}`;
  }

  static getInstance(firstTag) {
    if (!Reporter.#shared) {
      Reporter.#shared = new this(firstTag.toLowerCase(), ...Array.prototype.slice.call(arguments, 1));
    }
    return Reporter.#shared;
  }
}
