const defaults = { retry: { attempts: 3, on: [502, 503] }, since: new Date(0), match: /json$/i };

const isPlain = (value) => value?.constructor === Object;
function merge(target, source) {
  for (const [key, value] of Object.entries(source)) {
    if (isPlain(value) && isPlain(target[key])) merge(target[key], value);
    else target[key] = value;
  }
  return target;
}

export function optionsFor(given) {
  return merge({ ...defaults }, given);
}
