import { window } from 'vscode';
let warned = false;
export async function warnAboutOldCli() {
  if (warned) return;
  warned = true;
  await window.showWarningMessage('Please update the CLI.');
}
