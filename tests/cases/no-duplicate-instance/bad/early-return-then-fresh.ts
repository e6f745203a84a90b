export class EventBus {
  private static instance: EventBus;
  private constructor() {}
  static getInstance() {
    if (EventBus.instance) return EventBus.instance;
    const bus = new EventBus();
    return bus;
  }
}
