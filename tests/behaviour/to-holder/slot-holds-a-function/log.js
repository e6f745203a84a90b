import { createLogger } from './logger.js';

let log;

export function getLogger(service) {
  if (!log) log = createLogger(service);
  return log;
}

/** Safe to call before logging is set up. */
export function logCrash(error) {
  return log ? log(error.message) : `early: ${error.message}`;
}

export function logShutdown() {
  return log?.('bye');
}
