const wait = (ms) => new Promise((done) => setTimeout(done, ms));
const listeners = new Set();
let feed;
async function connect(onMessage) {
  listeners.add(onMessage);
  await wait(2);
  return { publish(message) { for (const listener of listeners) listener(message); } };
}
export async function getFeed(onMessage) {
  if (!feed) feed = await connect(onMessage);
  return feed;
}
