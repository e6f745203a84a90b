import AsyncLock from 'async-lock';
import { openRealm, type Realm } from './realm';
export class Storage {
  private lock = new AsyncLock();
  private realm?: Realm;
  async open() { return this.realm ?? this.lock.acquire('realm', () => this.openOnce()); }
  private async openOnce() {
    if (this.realm) return this.realm;
    this.realm = await openRealm();
    return this.realm;
  }
}
