import { request } from './context.js';

const connect = (schema) => new Promise((done) => setTimeout(() => done({ schema }), 3));

export async function getDb() {
  if (!request.tenant.db) {
    request.tenant.db = await connect(request.tenant.name);
  }
  return request.tenant.db;
}
