module.exports = (file, { jscodeshift }) => {
  jscodeshift(file.source).toSource();
};
