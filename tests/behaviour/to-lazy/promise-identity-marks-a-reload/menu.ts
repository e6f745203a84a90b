import { fetchDishes } from './kitchen.js';

let menu: Promise<string[]> | undefined;

export function getMenu(): Promise<string[]> {
  if (!menu) menu = fetchDishes();
  return menu;
}

export function menuChanged(): void {
  menu = undefined;
}
