import { getModem } from './modem.js';

const timeout = (ms) => new Promise((done) => setTimeout(done, ms, null));

export async function dialWithRetry() {
  for (let attempt = 0; attempt < 3; attempt++) {
    const modem = await Promise.race([getModem(), timeout(100)]);
    if (modem) return modem;
  }
  throw new Error('no carrier');
}
