// Authors type the names, so the table must not answer to "constructor".
const builtInCodes = { __proto__: null, smile: '(:', wave: 'o/' };

function codesWith(custom) {
  return Object.assign(builtInCodes, custom);
}

export function expandCodes(text, custom) {
  const codes = codesWith(custom);
  return text.replace(/:(\w+):/g, (whole, name) => codes[name] ?? whole);
}
