import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage();
const tenants = { acme: { name: 'acme', db: null }, globex: { name: 'globex', db: null } };

export const withTenant = (name, work) => storage.run(tenants[name], work);
export const request = {
  get tenant() {
    return storage.getStore();
  },
};
