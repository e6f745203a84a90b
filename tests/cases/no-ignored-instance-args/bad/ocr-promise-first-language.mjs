import { createWorker } from 'tesseract.js';
let worker;
export function getWorker(language = 'eng') {
  worker ??= createWorker(language).catch((e) => { worker = undefined; throw e; });
  return worker;
}
