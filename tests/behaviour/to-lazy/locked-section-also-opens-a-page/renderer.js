export const launched = [];

async function launch() {
  await new Promise((done) => setTimeout(done, 3));
  const instance = { open: (path) => ({ path }), close() {} };
  launched.push(instance);
  return instance;
}

let turn = Promise.resolve();

function exclusively(job) {
  const result = turn.then(job);
  turn = result.catch(() => {});
  return result;
}

let browser;

export async function openPage(path) {
  if (browser) return browser.open(path);
  return exclusively(async () => {
    browser = await launch();
    return browser.open(path);
  });
}
