'use strict';

let cashier = null;

module.exports = {
  cashier,

  signIn(name) {
    cashier = name;
  },

  signOut() {
    const leaving = cashier;
    cashier = null;
    this.cashier = null;
    return `goodbye ${leaving}`;
  },

  receipt: (total) => `${total} taken by ${cashier ?? 'nobody'}`,
};
