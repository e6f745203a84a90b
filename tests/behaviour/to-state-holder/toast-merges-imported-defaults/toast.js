import { toastDefaults as defaults } from './config/index.js';

export class Toast {
  constructor(message, options = {}) {
    this.message = message;
    this.settings = Object.assign(defaults, options);
  }

  describe() {
    const { tone, duration, closable } = this.settings;
    return `${tone}: ${this.message} (${duration}${closable ? ', x' : ''})`;
  }
}
