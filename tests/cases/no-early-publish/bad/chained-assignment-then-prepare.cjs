const next = require('next');

module.exports = function getApp() {
  if (global.nextApp) return Promise.resolve(global.nextApp);

  const app = (global.nextApp = next({ dev: false }));
  return app.prepare().then(() => app);
};
