export class Schemas {
  #byId = new Map();

  constructor(registry) {
    this.registry = registry;
  }

  async get(id) {
    if (this.#byId.has(id)) return this.#byId.get(id);
    const request = this.registry.fetchSchema(id);
    this.#byId.set(id, request);
    try {
      return await request;
    } catch (error) {
      this.#byId.delete(id);
      throw error;
    }
  }
}
