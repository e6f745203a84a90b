exports.hits = 0;
exports.misses = 0;

exports.record = (hit) => {
  if (hit) exports.hits++;
  else exports.misses++;
};
