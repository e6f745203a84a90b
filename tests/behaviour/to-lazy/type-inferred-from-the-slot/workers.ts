export const started: string[] = [];

/** The caller says, by where it puts the result, what the worker offers. */
export async function spawnWorker<Api>(script: string): Promise<Api> {
  started.push(script);
  await new Promise((done) => setTimeout(done, 3));
  return { check: (word: string) => word !== 'teh' } as Api;
}
