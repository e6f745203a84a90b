export class Logger {
  private static instances = new Map<string, Logger>();
  private constructor(readonly name: string) {}
  static getInstance(name: string) {
    const logger = Logger.instances.get(name) ?? new Logger(name);
    Logger.instances.set(name, logger);
    return logger;
  }
}
