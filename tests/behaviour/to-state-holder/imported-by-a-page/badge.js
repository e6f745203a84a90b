import { basketTotal } from './basket.js';

export const badge = () => `${basketTotal} EUR`;
