export const gpu = { uploads: 0 };
const delay = (ms) => new Promise((wake) => setTimeout(wake, ms));

async function uploadWeights() {
  gpu.uploads++;
  await delay(4);
  return { label: (n) => (n % 2 ? "odd" : "even") };
}

export class Classifier {
  static #model = null;
  static #busy = false;

  static async model() {
    while (Classifier.#busy) {
      await delay(1);
    }
    if (Classifier.#model) return Classifier.#model;

    Classifier.#busy = true;
    Classifier.#model = await uploadWeights();
    Classifier.#busy = false;

    return Classifier.#model;
  }
}
