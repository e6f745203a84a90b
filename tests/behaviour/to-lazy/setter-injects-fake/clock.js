export const log = [];
let source;
export function useSource(fake) { source = fake; }
export async function now() {
  if (source == null) { log.push('sync'); await new Promise((done) => setTimeout(done, 2)); source = { now: () => 1 }; }
  return source.now();
}
