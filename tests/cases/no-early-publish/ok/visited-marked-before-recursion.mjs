import { importsOf } from './graph.mjs';
export async function crawl(entry) {
  const seen = new Set();
  async function visit(file) {
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of await importsOf(file)) await visit(next);
  }
  await visit(entry);
  return seen;
}
