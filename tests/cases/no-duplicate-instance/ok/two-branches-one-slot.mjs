export class Telemetry {
  static #instance

  constructor(endpoint) {
    this.endpoint = endpoint
  }

  static getInstance() {
    if (Telemetry.#instance) return Telemetry.#instance
    if (process.env.CI) {
      Telemetry.#instance = new Telemetry(null)
    } else {
      Telemetry.#instance = new Telemetry(process.env.TELEMETRY_URL)
    }
    return Telemetry.#instance
  }
}
