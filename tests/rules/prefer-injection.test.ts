import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { evaluate } from '../support/rewrite.js';
import { testRule } from '../support/rule-tester.js';

const filename = 'src/module.ts';
const fine = (name, code) => ({ name, code, filename });
const hidden = (name, code) => ({ name, code, filename, errors: [{ messageId: 'lookup', data: { slot: 'Clock' } }] });

testRule('prefer-injection', {
  valid: [
    fine('a default', `class A { constructor(private clock = Clock.getInstance()) {} }`),
    fine('a fallback', `class A { constructor(clock) { this.clock = clock ?? Clock.getInstance(); } }`),
    fine('its own instance', `class Clock { tick() { Clock.getInstance(); } }`),
    fine('a static factory', `class A { static create() { return new A(Clock.getInstance()); } }`),
    fine('outside a class', `export const a = new A(Clock.getInstance());`),
    fine('one of many', `class A { close(el) { Modal.getInstance(el).hide(); } }`),
    fine(
      'on an object that it was handed',
      `class A { run(Source) { this.pool.getInstance(); Source.getInstance(); } }`,
    ),
    fine('a component', `class A extends HTMLElement { connectedCallback() { Clock.getInstance(); } }`),
  ],
  invalid: [
    hidden('a field', `class A { clock = Clock.getInstance(); }`),
    hidden('a static property', `class A { now() { return Clock.instance.now(); } }`),
    hidden('once for each member', `class A { run() { Clock.getInstance(); later(() => Clock.getInstance()); } }`),
    {
      ...hidden('a marker', `class A { run() { Clock.current(); } }`),
      settings: { singletons: { singletonMarkers: ['current'] } },
    },
  ],
});

const PRELUDE = `export const log: unknown[] = [];
class Clock {
  static getInstance(): Clock { log.push('lookup'); return new Clock(); }
  now(): number { return 7; }
}
`;

function suggested(text, path = filename) {
  const [message] = lint(text, path, { rules: { 'singletons/prefer-injection': 'error' } });
  expect(message).toBeDefined();
  const fix = message.suggestions?.[0]?.fix;
  return fix && text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
}

const libraries = new Map();

function typeErrors(text) {
  const options = { strict: true, noEmit: true, target: ts.ScriptTarget.ES2022, lib: ['lib.es2022.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    if (name === 'module.ts') return ts.createSourceFile(name, text, version);
    if (!libraries.has(name)) libraries.set(name, read(name, version));
    return libraries.get(name);
  };
  const program = ts.createProgram(['module.ts'], options, host);
  return program.getSemanticDiagnostics(program.getSourceFile('module.ts')).map(({ messageText }) => messageText);
}

describe('the suggestion', () => {
  it.each([
    [
      'a constructor',
      `class A { at: number; id: number; constructor(id: number) { this.id = id; this.at = Clock.getInstance().now(); } }`,
      `new A(1)`,
    ],
    [
      'a local constant',
      `class A { at: number; constructor() { const clock = Clock.getInstance(); this.at = clock.now(); } }`,
      `new A()`,
    ],
    [
      'a field',
      `class A {\n  private readonly clock = Clock.getInstance();\n  now() { return this.clock.now(); }\n}`,
      `new A().now()`,
    ],
    [
      'a field beside a constructor',
      `class A {\n  #clock: Clock = Clock.getInstance();\n  at: number;\n  constructor(private id?: number,) {\n    this.at = this.#clock.now();\n  }\n}`,
      `new A()`,
    ],
    [
      'a private method',
      `export class A { run() { return this.#at(2); } #at(clock: number) { return Clock.getInstance().now() + clock; } }`,
      `new A().run()`,
    ],
    [
      'a method of a class that stays in the file',
      `class A { at<V>(): number { return Clock.getInstance().now(); } }`,
      `new A().at()`,
    ],
  ])('keeps results, order, arity and types for %s', (_, declaration, use) => {
    const before = `${PRELUDE}${declaration}\nlog.push('start', A.length);\nlog.push(JSON.stringify(${use}));`;
    const after = suggested(before);
    expect(evaluate(after).log).toEqual(evaluate(before).log);
    expect(typeErrors(after)).toEqual([]);
    expect(lint(after, filename, { rules: { 'singletons/prefer-injection': 'error' } })).toEqual([]);
  });

  it('lets a caller hand in a fake', () => {
    const { A, log } = evaluate(suggested(`${PRELUDE}export class A { clock = Clock.getInstance(); }`));
    expect(new A('fake').clock).toBe('fake');
    expect(log).toEqual([]);
  });

  it("writes in the file's style", () => {
    const before = 'const a = 1\r\nexport class A {\r\n\tclock = Clock.getInstance() // shared\r\n}\r\n';
    expect(suggested(before, 'src/a.js')).toBe(
      'const a = 1\r\nexport class A {\r\n\tclock // shared\r\n\r\n\tconstructor(clock = Clock.getInstance()) {\r\n\t\tthis.clock = clock\r\n\t}\r\n}\r\n',
    );
  });

  const use = 'Clock.getInstance().now();';
  it.each([
    ['an earlier effect', `class A { constructor() { setUp(); ${use} } }`],
    ['an earlier argument', `class A { #f() { console.log(setUp(), Clock.getInstance()); } }`],
    ['a condition', `class A { constructor(on) { if (on) ${use} } }`],
    ['an optional call', `class A { #f() { this.g?.(Clock.getInstance()); } }`],
    ['a catch', `class A { constructor() { try { ${use} } catch {} } }`],
    ['a callback', `class A { constructor() { later(() => { ${use} }); } }`],
    ['a yield point', `class A { async #f() { await 0; ${use} } }`],
    ['a generator', `class A { *#f() { ${use} } }`],
    ['a second lookup', `class A { constructor() { ${use} reset(); ${use} } }`],
    ['a base class', `class A extends B { constructor() { super(); ${use} } }`],
    ['a field with effects', `class A { a = setUp(); constructor() { ${use} } }`],
    ['a field that reads the field', `class A { clock = Clock.getInstance(); at = this.clock.now(); }`],
    ['a rest parameter', `class A { constructor(...all) { ${use} } }`],
    ['arguments', `class A { constructor() { ${use} keep(arguments); } }`],
    ['overloads', `class A { constructor(); constructor(a?) { ${use} } }`],
    ['an accessor', `class A { get #now() { return ${use} } }`],
    ['a directive', `class A { constructor() { 'use strict'; ${use} } }`],
    ['a decorator', `@Injectable() class A { constructor() { ${use} } }`],
    ['a list for an injector', `class A { static inject = []; constructor() { ${use} } }`],
    ['a container', `class A { constructor() { ${use} } } container.register(A);`],
    ['a subclass', `class A { constructor() { ${use} } } class B extends A {}`],
    ['a surplus argument', `class A { constructor() { ${use} } } new A(1);`],
    ['a spread', `class A { constructor(a) { ${use} } static of(all) { return new this(...all); } }`],
    ['use as a callback', `class A { #f() { ${use} } g(all) { all.map(this.#f); } }`],
    ['a method that other files can pass on', `export class A { f() { ${use} } }`],
  ])('is withheld for %s', (_, code) => {
    expect(suggested(code)).toBeUndefined();
  });
});
