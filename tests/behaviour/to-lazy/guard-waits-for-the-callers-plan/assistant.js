export const started = [];
let model;

async function loadModel() {
  started.push('model');
  await new Promise((done) => setTimeout(done, 2));
  return { complete: (text) => `${text}!` };
}

async function hasPaidPlan(account) {
  await new Promise((done) => setTimeout(done, 2));
  return account.plan === 'pro';
}

// The model is large: free accounts may use it once it runs, but never start it.
export async function suggest(account, text) {
  if (!model && (await hasPaidPlan(account))) model = await loadModel();
  return model ? model.complete(text) : null;
}

export const suggestAll = (jobs) => Promise.all(jobs.map((job) => suggest(job.account, job.text)));
