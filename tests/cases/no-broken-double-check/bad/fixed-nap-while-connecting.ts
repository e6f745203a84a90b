import { connect, type Session } from './ldap';

export class Directory {
  private session?: Session;
  private connecting = false;

  async getSession(): Promise<Session> {
    if (this.session) return this.session;
    if (this.connecting) {
      await new Promise((resolve) => setTimeout(resolve, 250));
      return this.session!;
    }
    this.connecting = true;
    try {
      this.session = await connect();
      return this.session;
    } finally {
      this.connecting = false;
    }
  }
}
