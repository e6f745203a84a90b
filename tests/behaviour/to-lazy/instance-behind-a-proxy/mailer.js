export const transports = [];

async function connect(host) {
  transports.push(host);
  await new Promise((done) => setTimeout(done, 2));
  return { deliver: (to) => `${to} via ${host}` };
}

export class Mailer {
  transport = null;

  constructor(host) {
    this.host = host;
  }

  async send(to) {
    if (!this.transport) {
      this.transport = await connect(this.host);
    }
    return this.transport.deliver(to);
  }
}
