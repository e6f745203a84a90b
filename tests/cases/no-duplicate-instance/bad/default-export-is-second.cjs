class Metrics {
  counters = {};
  static getInstance() {
    if (!Metrics._instance) Metrics._instance = new Metrics();
    return Metrics._instance;
  }
}
module.exports = new Metrics();
module.exports.Metrics = Metrics;
