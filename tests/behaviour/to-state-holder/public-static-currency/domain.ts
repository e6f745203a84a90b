export { default as Price } from './money.js';
