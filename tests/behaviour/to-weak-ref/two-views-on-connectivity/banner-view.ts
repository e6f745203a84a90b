import { whenStatusChanges as watch } from './net/index.js';

export class BannerView {
  constructor(private readonly log: string[], label: string) {
    const prefix = label.toUpperCase();
    // Uses a local of the constructor, so it cannot move to a field initialiser.
    watch((online) => this.log.push(`${prefix} ${online ? 'hidden' : 'shown'}`));
  }

  render(): string {
    return this.log.at(-1) ?? '';
  }
}
