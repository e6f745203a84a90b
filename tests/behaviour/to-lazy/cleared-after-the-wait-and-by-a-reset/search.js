export const started = [];
let running;

async function index() {
  const run = started.push('run');
  await new Promise((done) => setTimeout(done, 4));
  return run;
}

export async function reindex() {
  if (running) return running;
  running = index();
  const run = await running;
  running = undefined;
  return run;
}

export function abandon() {
  running = undefined;
}
