import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage();

export const asUser = (token, work) => storage.run({ token }, work);
export const authHeader = () => storage.getStore()?.token;
