const pino = require('pino');
let root;
exports.getLogger = (name) => {
  if (!root) root = pino();
  return root.child({ name });
};
