import { getStore } from './store.js';

export function addToCart(item: string): number {
  const { state } = getStore({ items: [] as string[] });
  return state.items.push(item);
}
