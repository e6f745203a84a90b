'use strict';

const { Job } = require('./job.cjs');

async function runJob(name, log, work) {
  const job = new Job(name, log);
  try {
    if (work) await work(job.start());
  } finally {
    await job.dispose();
  }
}

module.exports = { runJob, runAll: (names, log, work) => Promise.all(names.map((name) => runJob(name, log, work))) };
