import { Client } from './client.js';
export const root = new Client('public');
export const scoped = (schema) => Object.assign(Object.create(root), { schema, connection: null });
