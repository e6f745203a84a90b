import { getBroker } from './broker.js';

const limits = { connect: 2 };

export const typing = async () => (await getBroker(limits.connect)).publish('typing');
