export class Highlighter {
  private static lit: HTMLElement | null = null;

  static toggle(row: HTMLElement): HTMLElement | null {
    const previous = Highlighter.lit;
    if (Highlighter.lit) Highlighter.lit.title = '';
    Highlighter.lit = this.lit === row ? null : row;
    if (this.lit !== null) this.lit.title = 'selected';
    return previous;
  }

  static get hasSelection(): boolean {
    return Highlighter.lit !== null;
  }
}
