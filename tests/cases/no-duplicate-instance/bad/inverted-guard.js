export class Toasts {
  static instance = null;
  static getInstance() {
    if (Toasts.instance) Toasts.instance = new Toasts();
    return Toasts.instance ?? new Toasts();
  }
}
