export const reads = [];
const compiled = Object.create(null);

const readSource = (name) =>
  new Promise((resolve) => {
    reads.push(name);
    setTimeout(resolve, 2, `<${name}>$</${name}>`);
  });

export default function render(name, text) {
  if (!(name in compiled)) {
    compiled[name] = readSource(name).then((source) => (value) => source.replace('$', value));
  }
  return compiled[name].then((template) => template(text));
}
