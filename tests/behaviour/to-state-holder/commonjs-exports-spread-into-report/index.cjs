module.exports = { stats: require('./stats.cjs'), name: 'cache' };
