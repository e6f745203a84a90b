import { Repository } from './repository.js';

export const main = new Repository('main');

export function scoped(base, schema) {
  return Object.assign(Object.create(Object.getPrototypeOf(base)), base, { schema, pool: undefined });
}
