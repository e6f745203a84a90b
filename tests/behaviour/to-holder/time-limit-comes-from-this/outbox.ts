import { getBroker } from './broker.js';

class Sender {
  constructor(private readonly patience: number) {}
  async send(topic: string) {
    return (await getBroker(this.patience)).publish(topic);
  }
}

export const announce = (topic: string) => new Sender(topic === 'typing' ? 2 : 500).send(topic);
