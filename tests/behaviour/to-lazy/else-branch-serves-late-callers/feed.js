export const broker = { sockets: 0, topics: [] };
const wanted = [];
let socket = null;

async function connect() {
  broker.sockets++;
  const topics = wanted.splice(0);
  await new Promise((done) => setTimeout(done, 2));
  broker.topics.push(...topics);
  return { join: (topic) => broker.topics.push(topic) };
}

export async function follow(topic) {
  wanted.push(topic);
  if (socket === null) {
    socket = await connect();
  } else {
    for (const next of wanted.splice(0)) socket.join(next);
  }
}
