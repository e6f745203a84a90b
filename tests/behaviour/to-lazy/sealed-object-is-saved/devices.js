import { printer } from './printer.js';

// Catches misspelt settings.
const devices = [printer].map((device) => Object.seal(device));

export const printAll = (pages) => Promise.all(pages.map(async (page) => `${page}>${await printer.ready()}`));
export const saveDevices = () => JSON.stringify(devices);
