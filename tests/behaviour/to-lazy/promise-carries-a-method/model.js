let download;
function start() {
  let percent = 0;
  const task = fetch('data:,weights').then((r) => r.text()).then((text) => ((percent = 100), text));
  return Object.assign(task, { progress: () => percent });
}
export function getModel() {
  if (!download) download = start();
  return download;
}
