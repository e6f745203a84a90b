'use strict';

class Job {
  constructor(name, log) {
    this.name = name;
    this.log = log;
    this.handler = `${name}.run`;
  }

  start() {
    process.on('SIGHUP', () => this.log(`reload ${this.handler}`));
    return this;
  }

  async dispose() {
    await new Promise((done) => setTimeout(done, 1));
    this.log(`done ${this.name}`);
  }
}

module.exports = { Job };
