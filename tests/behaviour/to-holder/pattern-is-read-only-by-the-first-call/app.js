import { getLogger } from './logger.js';
export const boot = () => getLogger({ service: 'api', log: {} });
export const inRoute = () => getLogger();
export const inJob = () => getLogger({ service: 'jobs' });
