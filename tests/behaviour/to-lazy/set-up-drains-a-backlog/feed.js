export const broker = { topics: [] };
const backlog = [];
let channel;

async function connect(topics) {
  await new Promise((done) => setTimeout(done, 2));
  broker.topics.push(...topics);
  return { add: (topic) => broker.topics.push(topic) };
}

async function getChannel() {
  if (!channel) channel = await connect(backlog.splice(0));
  return channel;
}

export async function follow(topic) {
  if (channel) return void channel.add(topic);
  backlog.push(topic);
  await getChannel();
}
