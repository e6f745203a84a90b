// Builds the package. `npm install --global <git URL>`, which the pre-commit framework runs, gets here with nothing
// installed, so the tools of the build are fetched first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
// All that `npm pack` prints is taken for the name of the tarball.
const npm = (command) => execSync(`npm ${command} --global=false --location=project`, { cwd: root, stdio: [0, 2, 2] });

if (!existsSync(path.join(root, 'node_modules/typescript'))) {
  npm('ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund');
}
npm('run build');
