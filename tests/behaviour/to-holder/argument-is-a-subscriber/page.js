import { getFeed } from './feed.js';
export async function mount(seen) {
  const [feed] = await Promise.all([getFeed((m) => seen.push(`badge ${m}`)), getFeed((m) => seen.push(`list ${m}`))]);
  return feed;
}
