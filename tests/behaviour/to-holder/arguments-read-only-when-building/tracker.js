export class Tracker {
  static instance = null;

  constructor(key, tags) {
    this.key = key;
    this.tags = tags;
  }

  static getInstance(config, tags) {
    if (!Tracker.instance) {
      Tracker.instance = new Tracker(config.keys.shift(), [...tags]);
    }
    return Tracker.instance;
  }
}
