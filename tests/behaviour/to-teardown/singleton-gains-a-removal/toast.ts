import { Clock } from './clock.js';

export class Toast {
  age = 0;
  open = true;

  constructor(private readonly until: number) {
    Clock.getInstance().onTick((now) => {
      this.age++;
      if (now >= this.until) this.destroy();
    });
  }

  destroy(): void {
    this.open = false;
  }
}
