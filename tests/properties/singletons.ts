import fc from 'fast-check';

// Generates a faulty getter from independent choices. Each program exports `get` and `reset`, and uses `driver`.

/** `type` is the slot's annotation, and `extra` declares one more slot of the same kind. */
const SLOTS = {
  variable: ({ name, type, getter, extra, empty }) => ({
    ref: (slot) => slot,
    code: `let ${name}${type}${empty};\n${extra('let ', ';')}${getter('async function get', 'function get')}\nfunction reset() {\n  RESET;\n}`,
  }),
  closure: ({ name, type, getter, extra, empty }) => ({
    ref: (slot) => slot,
    code: `function make() {\nlet ${name}${type}${empty};\n${extra('let ', ';')}${getter('async function get', 'function get')}\nfunction reset() {\n  RESET;\n}\nreturn { get, reset };\n}\nconst { get, reset } = make();`,
  }),
  static: ({ name, type, getter, extra, empty }) => ({
    ref: (slot) => `Owner.#${slot}`,
    code: `class Owner {\nstatic #${name}${type}${empty};\n${extra('static #', ';')}${getter('static async get', 'static get')}\nstatic reset() {\n  RESET;\n}\n}\nconst { get, reset } = Owner;`,
  }),
  privateField: (parts) => instance(parts, '#'),
  publicField: (parts) => instance(parts, ''),
  literal: ({ name, type, getter, extra, emptyValue }) => ({
    ref: (slot) => `this.${slot}`,
    code: `const owner = {\n${name}: ${emptyValue}${type.replace(':', ' as')},\n${extra('', ',').replace(' =', ':')}${getter('async get', 'get')},\nreset() {\n  RESET;\n},\n};\nconst get = () => owner.get();\nconst reset = () => owner.reset();`,
  }),
  global: ({ name, type, getter, extra, emptyValue }) => ({
    ref: (slot) => (slot === name ? `scope.${slot}` : slot),
    code: `const scope = globalThis${type && ` as unknown as { ${name}${type} }`};\nscope.${name} = ${emptyValue};\n${extra('let ', ';')}${getter('async function get', 'function get')}\nfunction reset() {\n  RESET;\n}`,
  }),
};

function instance({ name, type, getter, extra, empty }, mark) {
  return {
    ref: (slot) => `this.${mark}${slot}`,
    code: `class Owner {\n${mark}${name}${type}${empty};\n${extra(mark, ';')}${getter('async get', 'get')}\nreset() {\n  RESET;\n}\n}\nconst owner = new Owner();\nconst get = () => owner.get();\nconst reset = () => owner.reset();`,
  };
}

const TESTS = {
  truthy: (x) => [`!${x}`, x],
  loose: (x) => [`${x} == null`, `${x} != null`],
  strict: (x, empty) => [`${x} === ${empty}`, `${x} !== ${empty}`],
  yoda: (x, empty) => [`${empty} === ${x}`, `!(${empty} === ${x})`],
};

const GUARDS = {
  block: ([isEmpty], work, result) => [`if (${isEmpty}) {`, ...indented(work), '}', result],
  earlyReturn: ([, isFilled], work, result) => [`if (${isFilled}) ${result}`, ...work, result],
  ifElse: ([, isFilled], work, result) => [
    `if (${isFilled}) {`,
    `  ${result}`,
    '} else {',
    ...indented([...work, result]),
    '}',
  ],
};

const YIELDS = {
  direct: (x) => [`${x} = await connect();`],
  logged: (x) => ["log('start');", `${x} = await connect(); // slow`, "log('end');"],
  local: (x) => ['const made = create();', 'await made.open();', `${x} = made;`],
  published: (x) => [`${x} = create();`, `await ${x}.open();`],
  publishedLocal: (x) => ['const made = create();', `${x} = made;`, '// Opening takes a while.', 'await made.open();'],
  busyFlag: (x, busy) => [
    `if (${busy}) return ${x}BANG;`,
    `${busy} = true;`,
    `${x} = await connect();`,
    `${busy} = false;`,
  ],
};

const HANDLERS = {
  none: (work) => work,
  rethrow: (work) => ['try {', ...indented(work), '} catch (error) {', "  log('failed');", '  throw error;', '}'],
  finally: (work) => ['try {', ...indented(work), '} finally {', "  log('done');", '}'],
};

/** Getters that are one piece, with no separate choice of guard or error handling. */
const WHOLE = {
  nullishAssign: (x) => [`${x} ??= await connect();`, `return ${x};`],
  returnAssign: (x) => [`return (${x} ||= await connect());`],
  orAssign: (x) => [`${x} = ${x} || (await connect());`, `return ${x};`],
  ternary: (x) => [`return ${x} ? ${x} : (${x} = await connect());`],
  then: (x) => [
    `if (${x}) return Promise.resolve(${x});`,
    'return connect().then((made) => {',
    `  ${x} = made;`,
    '  return made;',
    '});',
  ],
  promise: (x) => [`if (!${x}) ${x} = connect().then((made) => made);`, `return ${x};`],
};

const indented = (lines) => lines.map((line) => `  ${line}`);
const oneOf = (table) => fc.constantFrom(...Object.keys(table));

export const choices = fc.record({
  slot: oneOf(SLOTS),
  name: fc.constantFrom('link', 'db', '_shared'),
  emptyValue: fc.constantFrom('null', 'undefined'),
  test: oneOf(TESTS),
  guard: oneOf(GUARDS),
  yields: fc.oneof({ weight: 2, arbitrary: oneOf(YIELDS) }, { weight: 1, arbitrary: oneOf(WHOLE) }),
  handler: oneOf(HANDLERS),
  usesResult: fc.boolean(),
  format: fc.constantFrom('ts', 'mjs', 'cjs'),
  style: fc.record({ semicolons: fc.boolean(), tabs: fc.boolean(), crlf: fc.boolean() }),
});

function bodyOf(choice, ref) {
  const x = ref(choice.name);
  if (WHOLE[choice.yields]) return WHOLE[choice.yields](x);
  const work = HANDLERS[choice.yields === 'busyFlag' ? 'none' : choice.handler](YIELDS[choice.yields](x, ref('busy')));
  const result = choice.usesResult ? `return ${x}.use();` : `return ${x};`;
  const lines = GUARDS[choice.guard](TESTS[choice.test](x, choice.emptyValue), work, result);
  return lines.map((line) => line.replace('BANG', choice.format === 'ts' ? ' as never' : ''));
}

export function programOf(choice) {
  const { name, format, emptyValue, yields, style } = choice;
  const isTyped = format === 'ts';
  const { ref, code } = SLOTS[choice.slot]({
    name,
    emptyValue,
    empty: emptyValue === 'null' ? ' = null' : '',
    type: isTyped ? `: ${yields === 'promise' ? 'Promise<Link>' : 'Link'} | ${emptyValue}` : '',
    extra: (before, after) => (yields === 'busyFlag' ? `${before}busy = false${after}\n` : ''),
    getter: (asyncHead, plainHead) =>
      `${yields === 'then' ? plainHead : asyncHead}()${isTyped ? ': Promise<Link>' : ''} {\nBODY\n}`,
  });
  const names = `connect, create, log${isTyped ? ', type Link' : ''}`;
  const [top, bottom] =
    format === 'cjs'
      ? [`const { ${names} } = require('driver');`, 'module.exports = { get, reset };']
      : [`import { ${names} } from 'driver';`, 'export { get, reset };'];
  let text = `${top}\n\n${code}\n${bottom}\n`
    .replace('BODY', () => indented(bodyOf(choice, ref)).join('\n'))
    .replace('RESET', () => `${ref(name)} = ${emptyValue}`);
  if (!style.semicolons) text = text.replace(/;( \/\/.*)?$/gm, '$1');
  if (style.tabs) text = text.replace(/^( {2})+/gm, (blanks) => '\t'.repeat(blanks.length / 2));
  return { path: `program.${format}`, text: style.crlf ? text.replaceAll('\n', '\r\n') : text };
}

export const DRIVER_TYPES = `declare module 'driver' {
  export interface Link { open(): Promise<void>; use(): Link }
  export function connect(): Promise<Link>;
  export function create(): Link;
  export function log(text: string): void;
}`;
