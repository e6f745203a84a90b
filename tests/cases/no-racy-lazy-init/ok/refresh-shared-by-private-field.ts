import { renew, type Token } from './oauth';
export class Session {
  #token?: Token;
  #renewing?: Promise<void>;
  async bearer() {
    if (!this.#token || this.#token.expiresAt < Date.now()) {
      await (this.#renewing ??= this.#renew().finally(() => { this.#renewing = undefined; }));
    }
    return this.#token!.value;
  }
  async #renew() { this.#token = await renew(); }
}
