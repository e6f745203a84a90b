export class Preferences {
  static #instance;
  static type = 'preferences';

  constructor() {
    this.fontSize = 14;
  }

  static getInstance() {
    return (Preferences.#instance ??= new Preferences());
  }

  toJSON() {
    return { $type: 'Preferences', fontSize: this.fontSize };
  }

  describe() {
    return `${this.fontSize}px`;
  }
}
