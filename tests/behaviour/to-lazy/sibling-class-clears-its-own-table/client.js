export const opened = [];

export class Client {
  async connect() {
    const id = opened.push('session');
    await new Promise((done) => setTimeout(done, 2));
    return { id };
  }
}
