export class Stopwatch {
  static #instance;
  laps = [];

  static getInstance() {
    return (Stopwatch.#instance ??= new Stopwatch());
  }
}
