async function connect(schema) {
  await new Promise((done) => setTimeout(done, 2));
  return { schema };
}

export class Repository {
  constructor(schema) {
    this.schema = schema;
    this.pool = undefined;
  }

  async getPool() {
    if (!this.pool) {
      const pool = await connect(this.schema);
      pool.ready = true;
      this.pool = pool;
    }
    return this.pool;
  }
}
