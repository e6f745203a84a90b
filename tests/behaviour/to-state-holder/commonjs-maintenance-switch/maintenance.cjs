'use strict';

exports.enabled = false;
exports.reason = null;
exports.RETRY_AFTER = 120;

exports.begin = function begin(reason) {
  exports.enabled = true;
  module.exports.reason = reason;
};

exports.end = function end() {
  var was = exports.reason;
  exports.enabled = false;
  exports.reason = null;
  return was;
};
