'use strict';

var lastInvalid = null;
var failures = 0;

/** @param {HTMLInputElement} inputElement */
function validate(inputElement) {
  if (inputElement.value.trim() !== '') return true;
  inputElement.setAttribute('aria-invalid', 'true');
  lastInvalid = inputElement;
  failures++;
  return false;
}

function jumpToError() {
  lastInvalid && lastInvalid.focus();
  return lastInvalid ? lastInvalid.name + ' (' + failures + ')' : null;
}

module.exports = { validate: validate, jumpToError: jumpToError };
