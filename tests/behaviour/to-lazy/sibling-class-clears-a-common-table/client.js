export const opened = [];
const sessions = new Map();

export class Client {
  sessions = sessions;

  async connect() {
    const id = opened.push('session');
    await new Promise((done) => setTimeout(done, 2));
    return { id };
  }
}
