export class Clock {
  private static instance?: Clock;
  private readonly listeners: Array<(now: number) => void> = [];

  static getInstance(): Clock {
    return (Clock.instance ??= new Clock());
  }

  onTick(listener: (now: number) => void): void {
    this.listeners.push(listener);
  }

  tick(now: number): void {
    for (const listener of this.listeners) listener(now);
  }
}
