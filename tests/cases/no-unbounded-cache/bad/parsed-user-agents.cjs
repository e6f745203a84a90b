const UAParser = require('ua-parser-js');
const parsed = new Map();
module.exports = (req, res, next) => {
  const agent = req.headers['user-agent'];
  if (!parsed.has(agent)) parsed.set(agent, UAParser(agent));
  req.device = parsed.get(agent);
  next();
};
