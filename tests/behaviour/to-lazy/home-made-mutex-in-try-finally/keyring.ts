import { Mutex } from './mutex.js';

export class Keyring {
  generated = 0;
  private key?: { id: number };
  private readonly mutex = new Mutex();

  async sign(payload: string): Promise<string> {
    if (!this.key) {
      const release = await this.mutex.acquire();
      try {
        this.key = await this.generate();
      } finally {
        release();
      }
    }
    return `${payload}.${this.key.id}`;
  }

  private async generate() {
    await new Promise((done) => setTimeout(done, 3));
    return { id: ++this.generated };
  }
}
