export const trace = [];

class Producer {
  connected = false;
  async connect() {
    await new Promise((done) => setTimeout(done, 3));
    this.connected = true;
    trace.push('connect');
  }
  async declare(topic) {
    await new Promise((done) => setTimeout(done, 1));
    this.topic = topic;
    trace.push('declare');
  }
  send(message) {
    if (!this.connected || !this.topic) throw new Error('not ready');
    return `${this.topic}<${message}`;
  }
}

let producer = null;

async function getProducer() {
  if (producer) return producer;

  producer = new Producer();
  producer.onError = (error) => trace.push(error.message);
  await producer.connect();
  await producer.declare('audit');
  trace.push(`ready on ${producer.topic}`);
  return producer;
}

export const publish = async (message) => (await getProducer()).send(message);
