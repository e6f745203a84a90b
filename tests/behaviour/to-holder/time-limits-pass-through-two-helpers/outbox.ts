import { getBroker } from './broker.js';

const hurry = (limit: number) => getBroker(limit + 1);
const linger = (limit: number) => getBroker(limit + 1);

export async function announce(topic: string) {
  return (await (topic === 'typing' ? hurry(1) : linger(500))).publish(topic);
}
