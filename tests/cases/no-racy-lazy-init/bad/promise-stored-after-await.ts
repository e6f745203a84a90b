import { pipeline } from '@huggingface/transformers';
import { pickDevice } from './gpu';
let embedder: Promise<unknown> | undefined;
export async function getEmbedder() {
  if (!embedder) {
    const device = await pickDevice();
    embedder = pipeline('feature-extraction', 'minilm', { device });
  }
  return embedder;
}
