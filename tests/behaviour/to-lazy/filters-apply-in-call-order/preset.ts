import { applyFilters, useFilter } from './chain.js';

export async function develop(image: string, names: string[]): Promise<string> {
  await Promise.all(names.map((name) => useFilter(name)));
  return applyFilters(image);
}

export const preview = async (name: string): Promise<string> => (await useFilter(name)).apply('thumb');
