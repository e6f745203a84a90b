import { renew } from './oauth';
let token: string | undefined;
let isRefreshing = false;
let refresh: Promise<string>;
export async function getToken() {
  if (token) return token;
  if (isRefreshing) return refresh;
  isRefreshing = true;
  refresh = renew().then((t: string) => (token = t)).finally(() => { isRefreshing = false; });
  return refresh;
}
