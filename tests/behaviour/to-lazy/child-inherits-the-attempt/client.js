const wait = (ms) => new Promise((done) => setTimeout(done, ms));
async function connect(schema) { await wait(3); return { schema }; }
export class Client {
  constructor(schema) { this.schema = schema; this.connection = null; }
  async getConnection() {
    if (!this.connection) this.connection = await connect(this.schema);
    return this.connection;
  }
}
