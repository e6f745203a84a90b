'use strict';

let cashier = null;

module.exports = {
 cashier,

 signIn(name) {
 cashier = name;
 },

 restore(saved) {
 Object.assign(this, saved);
 },
};
