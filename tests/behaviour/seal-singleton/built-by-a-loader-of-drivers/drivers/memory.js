export default class MemoryDriver {
  static #instance;

  static getInstance() {
    return (MemoryDriver.#instance ??= new MemoryDriver());
  }

  constructor() {
    this.rows = [];
  }

  insert(row) {
    return this.rows.push(row);
  }
}
