import { Search } from './search';
import { readConfig } from './config';

let search: Search | undefined;

export async function getSearch(): Promise<Search> {
  if (search) return search;
  const { host, index } = await readConfig();
  search ??= new Search(host, index);
  return search;
}
