import { ScratchSpace } from './services.js';

const providers = { scratch: ScratchSpace };

export const resolve = (token) => new providers[token]();
