import { Tooltip } from './tooltip.mjs'

export class Tooltips {
  static #tooltip = null

  static get(options) {
    if (this.#tooltip === null) {
      this.#tooltip = new Tooltip(options)
    } else {
      this.#tooltip.configure(options)
    }
    return this.#tooltip
  }
}
