let level = 'info';

function setLevel(next) {
  level = next;
}

function describe() {
  return `logging at ${this.level}`;
}

module.exports = { level, setLevel, describe };
