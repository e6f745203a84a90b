import { db, getMenu as menu } from './menu.js';
const memoised = [menu];

export function saveDish(dish) {
  db.dish = dish;
  for (const read of memoised) delete read.cached;
  return menu();
}
export const home = () => Promise.all([menu(), menu()]);
