class ScrollMemory {
  readonly #offsets = new Map<Element, [left: number, top: number]>();
  #restored = 0;

  save = (pane: Element): this => {
    this.#offsets.set(pane, [pane.scrollLeft, pane.scrollTop]);
    return this;
  };

  restore(pane: Element): number {
    [pane.scrollLeft, pane.scrollTop] = this.#offsets.get(pane) ?? [0, 0];
    return ++this.#restored;
  }
}

export default new ScrollMemory();
