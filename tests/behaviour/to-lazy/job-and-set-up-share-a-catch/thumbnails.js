export const stats = { starts: 0, broken: false };
let enginePromise = null;

async function startEngine() {
  stats.starts++;
  await wait(3);
  if (stats.broken) throw new Error('engine missing');
  let count = 0;
  return {
    render(file) {
      if (!file.endsWith('.png')) throw new Error('not an image');
      return `thumb-${++count}`;
    },
  };
}

export async function thumbnail(file) {
  try {
    enginePromise ??= startEngine();
    return { name: (await enginePromise).render(file) };
  } catch (error) {
    return { error: `${file}: ${error.message}` };
  }
}

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
