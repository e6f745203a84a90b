const wait = (ms) => new Promise((done) => setTimeout(done, ms));
const channels = new Map();
async function connect(topic) { await wait(2); return { topic }; }
export async function channelFor(topic) {
  if (!channels.has(topic)) channels.set(topic, await connect(topic));
  return channels.get(topic);
}
