import { user } from './session.js';

export async function checkout(pay) {
  const payer = user?.name;
  await pay();
  return [payer, user?.name];
}
export const guard = () => import('./session.js').then(({ user }) => (user ? 'home' : 'login'));
export async function greeting() {
  const [{ user: who }, hour] = await Promise.all([import('./session.js'), 9]);
  return `${hour < 12 ? 'Morning' : 'Hello'}, ${who?.name ?? 'guest'}`;
}
