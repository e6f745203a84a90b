const app = require('./index.cjs');

exports.lookup = (key) => app.stats.record(key.startsWith('hot'));
exports.metrics = () => JSON.stringify({ service: app.name, ...app.stats });
exports.zero = () => {
  for (const key of Object.keys(app.stats)) if (typeof app.stats[key] === 'number') app.stats[key] = 0;
};
