'use strict';

const till = require('./till.cjs');

exports.banner = () => `serving: ${till.cashier}`;
exports.resume = (saved) => till.restore(saved);
exports.start = (name) => till.signIn(name);
