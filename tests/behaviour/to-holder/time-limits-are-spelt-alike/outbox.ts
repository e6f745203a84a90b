import { getBroker } from './broker.js';
import { typing } from './typing.js';

const limits = { connect: 500 };

export async function announce(topic: string) {
  return topic === 'typing' ? typing() : (await getBroker(limits.connect)).publish(topic);
}
