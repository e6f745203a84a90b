interface Link { host: string }
const HOSTS = ['db-a', 'db-b'];
const links: (Link | undefined)[] = [];
export const dialled: string[] = [];
let turn = 0;

async function dial(host: string): Promise<Link> {
  dialled.push(host);
  await wait(3);
  return { host };
}

export async function nextReplica(): Promise<Link> {
  turn = (turn + 1) % HOSTS.length;
  const index = turn;
  if (!links[index]) {
    links[index] = await dial(HOSTS[index]);
  }
  return links[index];
}
export const fanOut = (jobs: number[]) => Promise.all(jobs.map(async () => (await nextReplica()).host));

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
