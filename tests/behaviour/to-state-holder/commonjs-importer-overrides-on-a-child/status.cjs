const log = require('./log.cjs');

exports.quiet = () => log.setLevel('error');
exports.status = () => log.level;
