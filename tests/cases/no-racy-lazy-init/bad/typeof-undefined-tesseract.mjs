import { createWorker } from 'tesseract.js';
let worker;
export async function recognise(image) {
  if (typeof worker === 'undefined') {
    try {
      worker = await createWorker('eng');
    } catch (cause) {
      throw new Error('OCR unavailable', { cause });
    }
  }
  return (await worker.recognize(image)).data.text;
}
