class Telemetry {
  events = [];
  constructor() { this.timer = setInterval(() => this.flush(), 5000); }
  flush() { navigator.sendBeacon('/t', JSON.stringify(this.events.splice(0))); }
}
export default new Telemetry();
