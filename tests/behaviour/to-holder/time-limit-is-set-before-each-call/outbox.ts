import { getBroker } from './broker.js';

let patience = 0;

export async function announce(topic: string) {
  patience = topic === 'typing' ? 2 : 500;
  return (await getBroker(patience)).publish(topic);
}
