import { expect, it } from 'vitest';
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
