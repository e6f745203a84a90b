interface Topic<T> { name: string; items: T[] }
export const log: string[] = [];
const topics = new Map<string, Topic<unknown>>();

export async function topic<T>(name: string): Promise<Topic<T>> {
  let found = topics.get(name) as Topic<T> | undefined;
  if (!found) {
    log.push(name);
    await new Promise((done) => setTimeout(done, 2));
    found = { name, items: [] };
    topics.set(name, found);
  }
  return found;
}
export const names = (): string[] => [...topics.values()].map(({ name }) => name);
