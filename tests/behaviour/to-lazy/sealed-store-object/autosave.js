import { licence } from './licence.js';

export const serialise = () => JSON.stringify({ licence });
