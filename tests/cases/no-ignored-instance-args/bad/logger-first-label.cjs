const pino = require('pino');
class Log {
  constructor(name) { this.out = pino({ name }); }
  static getInstance(name) {
    if (!this.instance) this.instance = new Log(name);
    return this.instance;
  }
}
module.exports = Log;
