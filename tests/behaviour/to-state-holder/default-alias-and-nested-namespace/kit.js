export * as codecs from './codec.js';
export { default as Codec } from './codec.js';
