type Abortable<T> = Promise<T> & { abort(): void };
export const log: string[] = [];
let request: Abortable<string> | undefined;

function start(): Abortable<string> {
  return Object.assign(new Promise((done) => setTimeout(done, 2)).then(() => 'news'), { abort() { log.push('abort'); } });
}
export function getFeed(): Abortable<string> {
  if (!request) request = start();
  return request;
}
