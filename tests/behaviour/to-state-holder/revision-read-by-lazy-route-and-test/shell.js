import { revision } from './document.js';

export { revision as savedRevision };
export const footer = () => 'rev ' + revision;
