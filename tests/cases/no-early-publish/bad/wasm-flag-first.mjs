import { initWasm, Resvg } from '@resvg/resvg-wasm';
let initialized = false;
export async function toPng(svg) {
  if (!initialized) {
    initialized = true;
    await initWasm(fetch('/resvg.wasm'));
  }
  return new Resvg(svg).render().asPng();
}
