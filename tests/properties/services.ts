import fc from 'fast-check';

// Generates a two-file program around a racy getter, with and without the things that make an attempt unfit to share.
// `service.js` has the getter and `main.js` uses it. What a caller gets says whose it is, and how fresh.

/** `ref` names the slot in its own file, and `outer` in the other one, where it can be named there. */
const HOMES = {
  variable: (initial, methods) => ({
    ref: 'link',
    code: [
      `let link = ${initial};`,
      ...methods.map(([head, body]) => `export ${head.replace(/^(async )?/, '$1function ')} {\n${body}\n}`),
    ],
    imported: '* as service',
  }),
  object: (initial, methods) => ({
    ref: 'this.link',
    outer: 'service.link',
    code: [
      'export const service = {',
      `link: ${initial},`,
      ...methods.map(([head, body]) => `${head} {\n${body}\n},`),
      '};',
    ],
    imported: '{ service }',
  }),
  instance: (initial, methods) => ({
    ref: 'this.link',
    outer: 'service.link',
    code: [
      'class Service {',
      `link = ${initial};`,
      ...methods.map(([head, body]) => `${head} {\n${body}\n}`),
      '}',
      'export const service = new Service();',
    ],
    imported: '{ service }',
  }),
};

const SET_UPS = {
  direct: (store, made) => [store(`await ${made}`)],
  local: (store, made) => [`const made = await ${made};`, "log('made');", store('made')],
  caught: (store, made) => [
    'try {',
    store(`await ${made}`),
    '} catch (error) {',
    "log('failed');",
    'throw error;',
    '}',
  ],
};

const GUARDS = {
  block: (isEmpty, work, value) => [`if (${isEmpty}) {`, ...work, '}', `return ${value};`],
  earlyReturn: (isEmpty, work, value) => [`if (!(${isEmpty})) return ${value};`, ...work, `return ${value};`],
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const rarely = (usual, ...others) =>
  fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...others));

export const services = fc.record({
  home: oneOf(HOMES),
  guard: oneOf(GUARDS),
  setUp: oneOf(SET_UPS),
  tenant: rarely(['none', 'key'], 'ignored'),
  force: rarely(['none'], 'inGuard', 'byReset'),
  /** How the user, whom the set-up reads, is changed. */
  switching: rarely(['never', 'withReset', 'byCallFromMain'], 'resetInMain', 'resetIfFilled', 'noReset'),
  hasSecondFiller: fc.boolean(),
});

/** Whether overlapping callers can share an attempt and each still get what it asked for. */
export const isShareable = ({ home, tenant, force, switching }) =>
  tenant !== 'ignored' &&
  force !== 'byReset' &&
  (/^(?:never|withReset|byCallFromMain)$/.test(switching) || (switching === 'resetInMain' && home === 'variable'));

export function filesOf({ home, guard, setUp, tenant, force, switching, hasSecondFiller }) {
  const isKeyed = tenant === 'key';
  const { ref, outer } = HOMES[home]('', []);
  const value = isKeyed ? `${ref}.get(tenant)` : ref;
  const store = (made) => (isKeyed ? `${ref}.set(tenant, ${made});` : `${ref} = ${made};`);
  const emptying = (slot) => (isKeyed ? `${slot}.clear();` : `${slot} = null;`);
  const work = SET_UPS[setUp](store, `connect(${tenant === 'none' ? "'a'" : 'tenant'}, session.user)`);
  const body = [
    ...(force === 'byReset' ? [`if (force) ${emptying(ref)}`] : []),
    ...GUARDS[guard](`!${value}${force === 'inGuard' ? ' || force' : ''}`, work, value),
  ].join('\n');
  const switches = {
    withReset: `session.user = user;\n${emptying(ref)}`,
    resetIfFilled: `session.user = user;\nif (${isKeyed ? `${ref}.size > 0` : ref}) ${emptying(ref)}`,
    noReset: 'session.user = user;',
  };
  const methods = [
    ['async get(tenant, force)', body],
    ...(hasSecondFiller ? [['async getToo(tenant, force)', body]] : []),
    ...(switching in switches ? [['switchTo(user)', switches[switching]]] : []),
    ...(/Main$/.test(switching) ? [['reset()', emptying(ref)]] : []),
  ];
  const { code, imported } = HOMES[home](isKeyed ? 'new Map()' : 'null', methods);
  const inMain = {
    never: '',
    byCallFromMain: 'session.user = user;\nservice.reset();',
    resetInMain: `session.user = user;\n${outer ? emptying(outer) : 'service.reset();'}`,
  };
  const header = ["import { connect, log } from 'driver';", "export const session = { user: 'user 0' };"];
  return {
    'service.js': `${[...header, ...code].join('\n')}\n`,
    'main.js': `import ${imported} from './service.js';
import { session } from './service.js';
export const get = (tenant, force) => service.get(tenant, force);
export const getToo = (tenant, force) => service.${hasSecondFiller ? 'getToo' : 'get'}(tenant, force);
export const user = () => session.user;
export function switchTo(user) {
${inMain[switching] ?? 'service.switchTo(user);'}
}
`,
  };
}
