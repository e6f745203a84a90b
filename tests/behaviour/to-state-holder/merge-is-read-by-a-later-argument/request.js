const defaults = { method: 'GET', base: '/v1', path: '/' };

function address() {
  return defaults.base + defaults.path;
}

export function describeRequest(given) {
  return { options: Object.assign(defaults, given), url: address() };
}
