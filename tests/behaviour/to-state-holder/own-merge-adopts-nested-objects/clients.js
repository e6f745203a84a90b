import { optionsFor } from './options.js';
export const billing = () => optionsFor({ retry: { attempts: 9 } });
export const search = () => optionsFor({ timeout: 50 });
