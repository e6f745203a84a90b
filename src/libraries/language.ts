import type { Library } from './library.js';

export const language: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/JavaScript/Reference/Global_Objects',
  packages: 'globalThis',
  runs: { inline: '.Promise() .Promise.try()', each: '.Array.from()', later: '.queueMicrotask()' },
  does: {
    nothing: `.{Object,Array,JSON,Math,Date,Number,String,Boolean,Symbol,Reflect,Promise,RegExp,Intl,console}{.,()}*
      .{Map,Set,WeakMap,WeakSet,WeakRef,Proxy,Error,TypeError,parseInt,parseFloat,require,structuredClone}()*`,
  },
  gives: { argument: '.Object.{freeze,seal,assign}() .Promise.resolve() .Proxy()' },
};

/** Methods of promises, functions and collections, which mean the same on any object. */
export const builtInMethods: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/JavaScript/Reference/Global_Objects',
  packages: '?',
  runs: { inline: '.{then,catch,finally,reduce,find,some,every,sort}()', each: '.{forEach,map,flatMap,filter}()' },
  does: { nothing: '.{then,catch,finally,forEach,map,filter,startsWith,includes,push,add,has,bind,call,apply}()' },
  gives: { receiver: '.{bind,catch,finally}()', outcome: '.then()' },
};
