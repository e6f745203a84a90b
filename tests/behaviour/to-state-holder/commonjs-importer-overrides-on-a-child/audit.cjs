// The audit log is the ordinary one at a level of its own.
const audit = { __proto__: require('./log.cjs') };
audit.level = 'trace';

module.exports = audit;
