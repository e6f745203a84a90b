const defaults = { host: 'db', user: 'app', password: '' };
Object.defineProperty(defaults, 'toJSON', {
  value() {
    return { host: this.host, user: this.user };
  },
});

export function optionsFor(given) {
  return Object.assign(defaults, given);
}
