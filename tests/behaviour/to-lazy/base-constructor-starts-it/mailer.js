import { Service } from './service.js';

export const smtp = { opened: 0 };

async function connect() {
  smtp.opened++;
  await new Promise((done) => setTimeout(done, 2));
  return { greeted: false };
}

export class Mailer extends Service {
  async start() {
    if (!this.transport) {
      const transport = await connect();
      transport.greeted = true;
      this.transport = transport;
    }
    return this.transport;
  }
}
