import { loadFonts } from './fonts.js';

let fonts = null;
let busy = false;
let queue = [];

export async function getFonts() {
  if (fonts) return fonts;
  if (busy) return new Promise((resolve, reject) => queue.push({ resolve, reject }));
  busy = true;
  try {
    fonts = await loadFonts();
    for (const waiter of queue) waiter.resolve(fonts);
    return fonts;
  } catch (error) {
    for (const waiter of queue) waiter.reject(error);
    throw error;
  } finally {
    queue = [];
    busy = false;
  }
}
