export const log = [];
export class Licence {
  static #key = null; static #busy = false;
  static async key() {
    if (Licence.#key) return Licence.#key;
    if (Licence.#busy) return null; // somebody is on it
    Licence.#busy = true;
    try { log.push('check'); await new Promise((done) => setTimeout(done, 2)); Licence.#key = 'K1'; }
    catch (cause) { throw new Error(`licence: ${cause.message}`, { cause }); }
    finally { Licence.#busy = false; }
    return Licence.#key;
  }
}
