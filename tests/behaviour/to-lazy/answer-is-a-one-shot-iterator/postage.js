import { exportTariffs } from './tariff-file.js';

export class Postage {
  #tariffs;

  async priceFor(zone) {
    if (!this.#tariffs) this.#tariffs = new Map(await exportTariffs());
    return this.#tariffs.get(zone);
  }
}

export const postage = new Postage();
