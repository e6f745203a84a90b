import { Client } from './client.js';

export class Sqlite extends Client {
  closeAll() {
    this.sessions.clear();
  }
}
