export const stats = { compiles: 0 };
let compiler;

async function startCompiler() {
  stats.compiles++;
  await wait(3);
  return { name: 'sass' };
}

export async function prepare() {
  if (!compiler) compiler = await startCompiler();
  return compiler;
}

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
