'use strict';
const maintenance = require('./maintenance.cjs');

module.exports = function gate() {
  if (!maintenance.enabled) return { status: 200 };
  return { status: 503, body: require('./maintenance.cjs').reason, retry: maintenance.RETRY_AFTER };
};
