const widgets = new WeakMap();
export class Tooltip {
  constructor(element) { widgets.set(element, this); }
  static getInstance(element) { return widgets.get(element) ?? null; }
  static getOrCreateInstance(element) { return this.getInstance(element) || new Tooltip(element); }
}
