const jobs = [];

export function inOrder(job) {
  return new Promise((resolve, reject) => {
    if (jobs.push(() => job().then(resolve, reject)) === 1) void drain();
  });
}

async function drain() {
  for (const job of jobs) await job();
  jobs.length = 0;
}
