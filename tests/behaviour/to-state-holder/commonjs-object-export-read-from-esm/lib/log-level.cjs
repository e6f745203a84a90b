const RANK = { debug: 0, info: 1, error: 2 };

module.exports = {
  level: 'info',
  setLevel,
  allows: (name) => RANK[name] >= RANK[module.exports.level],
};

function setLevel(name) {
  if (!(name in RANK)) throw new RangeError(`no level ${name}, still ${module.exports.level}`);
  module.exports.level = name;
}
