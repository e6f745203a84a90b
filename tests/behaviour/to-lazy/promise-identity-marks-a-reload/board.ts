import { getMenu } from './menu.js';

export class MenuBoard {
  readonly printed: string[] = [];
  private shown: Promise<string[]> | undefined;

  /** Called on every tick; prints only when there is a new menu. */
  async tick(): Promise<void> {
    const latest = getMenu();
    if (latest === this.shown) return;
    this.shown = latest;
    this.printed.push((await latest).join(', '));
  }
}
