class Logger {
  constructor(service, level) {
    this.service = service;
    this.level = level;
  }
}
let logger;

export function getLogger(config) {
  if (!logger) {
    const { service, log: { level = 'info' } } = config;
    logger = new Logger(service, level);
  }
  return logger;
}
