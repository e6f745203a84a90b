import { getChannel } from './queue.js';

export const firstJobs = ['sweep', 'digest'].map(async (name) => (await getChannel()).post(name));
