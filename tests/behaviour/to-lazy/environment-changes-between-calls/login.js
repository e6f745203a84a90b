import { getClient } from './api.js';
export const prefetch = () => getClient().catch(() => null);
export function login(token) {
  Object.assign(process.env, { TRAP_APP_TOKEN: token });
  return getClient();
}
