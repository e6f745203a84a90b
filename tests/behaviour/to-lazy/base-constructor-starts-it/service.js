export class Service {
  constructor() {
    this.ready = this.start();
  }

  async start() {}
}
