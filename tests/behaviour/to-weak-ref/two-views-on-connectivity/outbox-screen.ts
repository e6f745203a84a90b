import * as net from './net/index.js';

export class OutboxScreen {
  pending = 2;
  constructor(private readonly log: string[]) {}

  mount(): void {
    net.onStatusChange((online) => {
      if (!online) return;
      this.log.push(`sent ${this.pending}`);
      this.pending = 0;
    });
  }
}
