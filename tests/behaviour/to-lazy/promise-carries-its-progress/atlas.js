import { download } from './transfer.js';

let atlasPromise;

export function loadAtlas() {
  if (!atlasPromise) atlasPromise = download('/atlas.bin');
  return atlasPromise;
}
