import { Client } from './client.js';

export class Sqlite extends Client {
  sessions = new Map();

  closeAll() {
    this.sessions.clear();
  }
}
