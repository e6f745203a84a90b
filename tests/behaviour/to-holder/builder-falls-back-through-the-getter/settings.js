import { getStorage } from './storage.js';

export const save = (key, value) => getStorage('disk').entries.set(key, value);
export const read = (key) => getStorage('disk').entries.get(key);
