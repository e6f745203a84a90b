import { expect, it } from 'vitest';
import { fixProject } from '../support/fix-project.js';
import { evaluate, rewrite } from '../support/rewrite.js';

const cart = (members, rest = 'export const get = (...args) => Cart.getInstance(...args);') =>
  `class Cart {\n  static #instance;\n${members}\n  static getInstance(size) {\n    return (Cart.#instance ??= new Cart(${members.includes('size') ? 'size' : ''}));\n  }\n}\n${rest}\n`;

it.each([
  ['without a constructor', '', undefined],
  ['with one that takes arguments', '  constructor(size) { this.size = size; }', 3],
])('seals a class %s', (_, members, size) => {
  const before = cart(members);
  const [open, sealed] = [before, rewrite('seal-singleton', before, { path: 'cart.js' }).text].map((text) =>
    evaluate(text).get(3),
  );
  expect([open.size, sealed.size]).toEqual([size, size]);
  expect(Reflect.construct(open.constructor, [])).not.toBe(open);
  expect(() => Reflect.construct(sealed.constructor, [Symbol('Cart')])).toThrow('Cart is a singleton');
});

it.each(['new (Cart)', 'new Cart /* (empty) */ (3)'])('passes the key to `%s`', (build) => {
  const before = cart('  constructor(size) { this.size = size; }').replace('new Cart(size)', build);
  const { text } = rewrite('seal-singleton', before, { path: 'cart.js' });
  expect(text).toContain('cartKey');
  expect(evaluate(text).get().size).toBe(evaluate(before).get().size);
});

it.each([
  ['a class expression', `const Cart = ${cart('', 'export class Basket extends Cart {}')}`],
  ['may also be built', cart('  constructor() { this.copy = () => new new.target(); }')],
  ['other files may build', cart('', 'export { Cart };')],
  ['built, extended or handed on', cart('', 'export class Basket extends Cart {}')],
  ['through `this` or `constructor`', cart('  copy() { return Reflect.construct(this.constructor, []); }')],
  ['which of the two', cart('', 'export const cart = new Cart();')],
])('refuses with "%s"', (reason, before) => {
  const { text, reasons } = rewrite('seal-singleton', before, { path: 'cart.js' });
  expect([text, reasons]).toEqual([before, [expect.stringContaining(reason)]]);
});

const EXPORTED = `export ${cart('', '')}`;
const derived = (load) =>
  `${load}\n${EXPORTED.replace('Cart {', 'Cart extends Base {').replace('  static get', '  constructor() { super(); }\n  static get')}`;
const FROM_BASE = derived(`import { Base } from './base.js';`);
const USER = `import { Cart } from './cart.js';`;

it.each([
  { 'cart.js': FROM_BASE, 'base.js': 'export class Base { name() { return this.constructor.name; } }' },
  { 'cart.js': derived(`import { EventEmitter as Base } from 'node:events';`) },
  { 'a.js': `${USER} export class Other { copy() { return new this.constructor(Cart.getInstance()); } }` },
  { 'unrelated.js': 'export const copy = (value) => new value.constructor();' },
])('seals beside %j', (files) => {
  const { after, reasons } = fixProject('seal-singleton', { 'cart.js': EXPORTED, ...files });
  expect([reasons, after['cart.js']]).toEqual([[], expect.stringContaining('new Cart(cartKey)')]);
});

it.each([
  [{ 'cart.js': FROM_BASE, 'base.js': 'export class Base { copy() { return new this.constructor(); } }' }, /base\.js/],
  [{ 'cart.js': FROM_BASE, 'base.js': 'export class Base { static make() { return new this(); } }' }, /base\.js/],
  [
    {
      'cart.js': FROM_BASE,
      'base.js': `import Root from './root.js'; export class Base extends Root {}`,
      'root.js': 'export default class { constructor() { this.Kind = new.target; } }',
    },
    /root\.js/,
  ],
  [{ 'cart.js': derived(`import { Base } from 'orm';`) }, /base class/],
  [{ 'cart.js': derived(`const Base = Array;`) }, /base class/],
  [
    {
      'a.js': `${USER} import { copy } from './copy.js'; copy(Cart.getInstance());`,
      'copy.js': 'export const copy = (value) => new value.constructor();',
    },
    /copy\.js/,
  ],
  [{ 'a.js': `${USER} const { constructor: Kind } = Cart.getInstance(); new Kind();` }, /a\.js/],
  [{ 'a.js': `${USER} const { prototype } = Cart; f(prototype);` }, /a\.js/],
  [{ 'a.js': `${USER} new (Cart[key]())();` }, /a\.js/],
  [{ 'a.js': `${USER} Cart.make = function () { return new this(); };` }, /a\.js/],
  [{ 'a.js': `${USER} import clone from 'clone'; clone(Cart.getInstance());` }, /library/],
  [{ 'cart.js': cart('', 'export default { Cart };') }, /another object/],
  [{ 'cart.js': cart('', ''), 'a.html': '<script>new Cart()</script>' }, /a\.html/],
])('sees the other builder in %j', (files, reason) => {
  const { reasons, changed } = fixProject('seal-singleton', { 'cart.js': EXPORTED, ...files });
  expect([reasons, changed]).toEqual([[expect.stringMatching(reason)], 0]);
});
