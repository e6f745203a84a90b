import { Client } from './client.js';

export class MySql extends Client {
  sessions = new Map();

  async sessionOf(tab) {
    if (!this.sessions.has(tab)) this.sessions.set(tab, await this.connect());
    return this.sessions.get(tab);
  }
}
