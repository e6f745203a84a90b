import { getBroker } from './broker.js';

const limits = [2, 500];
const nextLimit = () => limits.shift() ?? 500;

export async function announce(topic: string) {
  return (await getBroker(nextLimit())).publish(topic);
}
