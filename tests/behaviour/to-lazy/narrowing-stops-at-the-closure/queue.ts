interface Link { url: string; push(job: string): string }
async function connect(url: string): Promise<Link> {
  await new Promise((done) => setTimeout(done, 2));
  return { url, push: (job) => `${job}@${url}` };
}
export class Queue {
  private link: Link | undefined;
  constructor(private readonly url: string | undefined) {}
  async add(job: string): Promise<string> {
    if (this.url === undefined) return 'disabled';
    if (!this.link) {
      this.link = await connect(this.url);
    }
    return this.link.push(job);
  }
}
export const jobs = new Queue('local');
