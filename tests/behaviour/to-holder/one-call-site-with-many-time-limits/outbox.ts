import { getBroker } from './broker.js';

const PATIENCE = { typing: 2, invoice: 500 };

export async function announce(topic: keyof typeof PATIENCE): Promise<string> {
  const broker = await getBroker(PATIENCE[topic]);
  return broker.publish(topic);
}
