export const issued = [];
let token;
let tail = Promise.resolve();

function withLock(job) {
  const run = tail.then(job);
  tail = run.catch(() => {});
  return run;
}

async function requestToken() {
  await new Promise((done) => setTimeout(done, 2));
  issued.push(`t${issued.length + 1}`);
  return issued.at(-1);
}

export async function getToken(refused) {
  const usable = token !== undefined && token !== refused;
  if (!usable) {
    await withLock(async () => {
      token = await requestToken();
    });
  }
  return token;
}

export const retryAll = (calls) => Promise.all(calls.map((call) => getToken(call.token)));
