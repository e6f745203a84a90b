import { Formatter } from './formatter.js';
export const boot = (locales: string[]) => locales.slice(0, 1).map(Formatter.for)[0];
export const receipt = () => Formatter.for('en');
