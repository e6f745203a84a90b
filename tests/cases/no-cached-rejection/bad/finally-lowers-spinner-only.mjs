import { spinner } from './ui.mjs';
import { downloadBinary } from './download.mjs';
let install = null;
export function ensureBinary() {
  if (install) return install;
  install = (async () => {
    spinner.start();
    try { return await downloadBinary('ripgrep'); } finally { spinner.stop(); }
  })();
  return install;
}
