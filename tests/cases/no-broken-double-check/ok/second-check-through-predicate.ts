import { Mutex } from 'async-mutex';
import { requestGrant, type Grant } from './oauth';

export class Grants {
  private grant: Grant | null = null;
  private readonly mutex = new Mutex();

  private usable(): boolean {
    return this.grant !== null && this.grant.expiresAt > Date.now();
  }

  async current(): Promise<Grant> {
    if (!this.grant || !this.usable()) {
      await this.mutex.runExclusive(async () => {
        if (this.usable()) return;
        this.grant = await requestGrant();
      });
    }
    return this.grant!;
  }
}
