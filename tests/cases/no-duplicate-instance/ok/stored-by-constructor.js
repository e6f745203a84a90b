export class Toasts {
  static instance;
  constructor() { Toasts.instance = this; }
  static getInstance() { return Toasts.instance ?? new Toasts(); }
}
