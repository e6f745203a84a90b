import { optionsFor } from './options.js';

export const logLine = (given) => `connecting ${JSON.stringify(optionsFor(given))}`;
export const replicaHost = () => optionsFor({ host: 'replica' }).host;
