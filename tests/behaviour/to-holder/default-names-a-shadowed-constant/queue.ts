export interface Queue { url: string; prefetch: number }
export const dialled: string[] = [];
const prefetch = 10;
let queue: Queue | null = null;

async function dial(url: string, prefetch: number): Promise<Queue> {
  dialled.push(url);
  await wait(3);
  return { url, prefetch };
}

export async function getQueue(this: void, get: string, { prefetch: args = prefetch }: { prefetch?: number } = {}): Promise<Queue> {
  if (queue === null) queue = await dial(get, args);
  return queue;
}

export function takeQueue(): Queue | null {
  try {
    return queue;
  } finally {
    queue = null;
  }
}
export const startWorkers = () => Promise.all([getQueue('jobs'), getQueue('jobs')]);

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
