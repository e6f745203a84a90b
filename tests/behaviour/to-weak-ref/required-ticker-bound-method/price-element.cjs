'use strict';
const ticker = require('./ticker.cjs');

const Base = globalThis.HTMLElement || class {};

class PriceElement extends Base {
  constructor(symbol) {
    super();
    this.symbol = symbol;
    this.textContent = '-';
    ticker.subscribe(this.update.bind(this));
  }

  connectedCallback() {
    this.title = this.symbol;
  }

  update(symbol, price) {
    if (symbol === this.symbol) this.textContent = price.toFixed(2);
  }
}

module.exports = { PriceElement };
