import { logger } from './logger';

export class RemoteConfig {
  private static request: Promise<Record<string, string>> | null = null;

  static values() {
    if (this.request === null) {
      this.request = fetch('/config.json')
        .then((response) => response.json())
        .catch((error: unknown) => {
          logger.warn('config unavailable', error);
          throw error;
        });
    }
    return this.request;
  }
}
