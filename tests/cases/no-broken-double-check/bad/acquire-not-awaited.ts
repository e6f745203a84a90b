import { Mutex } from 'async-mutex';
import { openRealm, type Realm } from './realm';
export class Storage {
  private lock = new Mutex();
  private realm?: Realm;
  async open() {
    if (this.realm) return this.realm;
    this.lock.acquire();
    try {
      if (!this.realm) this.realm = await openRealm();
      return this.realm;
    } finally {
      this.lock.release();
    }
  }
}
