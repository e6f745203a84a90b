let activeJobs = 0;
async function run(job) {
  activeJobs++;
  try { await job(); } finally { activeJobs--; }
}
export { activeJobs, run };
