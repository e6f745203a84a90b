const connect = () => new Promise((done) => setTimeout(() => done({ find: (sku) => ({ sku }) }), 3));

export class Catalog {
  client = null;
  status = 'idle';

  async open() {
    if (this.client) return;
    this.status = 'connecting';
    this.client = await connect();
    this.status = 'ready';
  }

  async find(sku) {
    await this.open();
    return this.client.find(sku);
  }
}
