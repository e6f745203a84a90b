interface Client { bucket: string }
export const opened: string[] = [];
async function connect(bucket: string): Promise<Client> {
  opened.push(bucket);
  await wait(6);
  return { bucket };
}

export class Uploads {
  constructor(private name: string, private client?: Client) {}

  set bucket(next: string) {
    [this.name, this.client] = [next, undefined];
  }

  async getClient(): Promise<Client> {
    if (!this.client) this.client = await connect(this.name);
    return this.client;
  }

  async put(file: string): Promise<string> {
    return `${(await this.getClient()).bucket}/${file}`;
  }
}
export const putAll = (uploads: Uploads, files: string[]) => Promise.all(files.map((file) => uploads.put(file)));

function wait(ms: number): Promise<void> {
  return new Promise((done) => setTimeout(done, ms));
}
