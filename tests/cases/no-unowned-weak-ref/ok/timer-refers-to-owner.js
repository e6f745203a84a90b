export class Poller {
  constructor() {
    const self = new WeakRef(this);
    const timer = setInterval(() => { const poller = self.deref(); if (poller) poller.poll(); else clearInterval(timer); }, 1000);
  }
  poll() { this.at = Date.now(); }
}
