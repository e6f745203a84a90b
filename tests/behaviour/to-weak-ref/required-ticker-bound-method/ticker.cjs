'use strict';

class Ticker {
  constructor() {
    this.subscribers = new Set();
  }

  subscribe(callback) {
    this.subscribers.add(callback);
  }

  publish(symbol, price) {
    this.subscribers.forEach((callback) => callback(symbol, price));
    return this.subscribers.size;
  }
}

module.exports = new Ticker();
