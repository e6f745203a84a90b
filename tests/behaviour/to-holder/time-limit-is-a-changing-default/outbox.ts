import { getBroker } from './broker.js';

export const announce = async (topic: string) => (await getBroker()).publish(topic);
