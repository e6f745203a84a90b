'use strict';

const till = require('./till.cjs');

exports.banner = () => (till.cashier ? `serving: ${till.cashier}` : 'closed');
exports.endShift = () => till.signOut();
