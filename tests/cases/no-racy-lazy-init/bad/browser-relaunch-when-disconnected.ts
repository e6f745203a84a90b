import { chromium, type Browser } from 'playwright';
export class PdfRenderer {
  static #browser?: Browser;
  static async page() {
    if (!this.#browser?.isConnected()) this.#browser = await chromium.launch();
    return this.#browser.newPage();
  }
}
