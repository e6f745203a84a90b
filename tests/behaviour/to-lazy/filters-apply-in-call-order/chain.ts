import { Filter } from './filter.js';

const filters = new Map<string, Filter>();

export async function useFilter(name: string): Promise<Filter> {
  let filter = filters.get(name);
  if (!filter) {
    filter = new Filter(name);
    filters.set(name, filter);
    await filter.init();
  }
  return filter;
}

export function applyFilters(image: string): string {
  return [...filters.values()].reduce((result, filter) => filter.apply(result), image);
}
