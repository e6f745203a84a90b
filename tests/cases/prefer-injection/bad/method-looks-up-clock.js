import { Clock } from './clock.js';

export class Voucher {
  isValid() {
    return Clock.getInstance().now() < this.expiresAt;
  }
}
