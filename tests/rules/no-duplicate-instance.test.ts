import { faulty } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

const sealed = [{ requireRuntimeGuard: true }];
const cart = (constructor = '', rest = '') =>
  `export class Cart { static #instance; ${constructor} static getInstance() { return (Cart.#instance ??= new Cart(KEY)); } } ${rest}`;

testRule('no-duplicate-instance', {
  valid: [
    cart('private constructor() {}'),
    cart('constructor() { if (Cart.#instance) return Cart.#instance; }', 'export const cart = new Cart();'),
    'let list = null; export function all() { if (list) return list; list = []; list.push(1); return list; }',
    'export const find = () => window.store ?? new Store();',
    {
      code: cart('constructor(key) { if (key !== KEY) throw new TypeError("sealed"); }', 'const KEY = Symbol();'),
      options: sealed,
    },
    { code: cart('protected constructor() {}'), options: sealed },
  ],
  invalid: [
    faulty('neverStored', 'let pool; export const getPool = () => pool ?? new Pool();'),
    faulty(
      'alwaysRebuilt',
      'export class Cart { static getInstance() { Cart.instance = new Cart(); return Cart.instance; } }',
    ),
    faulty('builtElsewhere', cart('', 'export const cart = new Cart();')),
    faulty('openConstructor', cart('private constructor() {}'), sealed),
    faulty('openConstructor', cart('constructor(size) { if (!size) throw new RangeError("size"); }'), sealed),
  ],
});
