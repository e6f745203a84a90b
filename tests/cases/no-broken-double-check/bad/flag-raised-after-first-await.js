import { loadPyodide } from 'pyodide';
import { findMirror } from './cdn.js';
let runtime, booting = false;
export async function getRuntime() {
  while (booting) await new Promise((r) => setTimeout(r, 50));
  if (runtime) return runtime;
  const indexURL = await findMirror();
  booting = true;
  try { runtime = await loadPyodide({ indexURL }); } finally { booting = false; }
  return runtime;
}
