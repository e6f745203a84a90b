const UAParser = require('ua-parser-js');
const parsed = new Map();
exports.device = (agent) => {
  const result = parsed.get(agent) ?? UAParser(agent);
  if (parsed.size < 1000) parsed.set(agent, result);
  return result;
};
