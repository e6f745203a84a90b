export class Audio {
  static #context;
  static async context() {
    if (!Audio.#context) {
      Audio.#context = new AudioContext();
      await Promise.all(['/gate.js', '/meter.js'].map((url) => Audio.#context.audioWorklet.addModule(url)));
    }
    return Audio.#context;
  }
}
