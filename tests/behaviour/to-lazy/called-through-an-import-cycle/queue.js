import { firstJobs } from './jobs.js';

var channel;
var dials;

async function connect() {
  dials = (dials || 0) + 1;
  await new Promise((done) => setTimeout(done, 2));
  return { post: (name) => `posted ${name}` };
}

export async function getChannel() {
  if (!channel) channel = await connect();
  return channel;
}

export const dialCount = () => dials;
export const started = () => Promise.all(firstJobs);
