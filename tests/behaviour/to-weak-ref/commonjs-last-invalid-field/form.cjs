const { validate: check, jumpToError } = require('./validation.cjs');

exports.onBlur = (event) => check(event.target);
exports.onSubmit = () => jumpToError();
