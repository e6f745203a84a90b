async function connect() {
  await new Promise((done) => setTimeout(done, 2));
  return { bound: [] };
}

export class Publishes {
  exchange = 'default';

  async getChannel() {
    if (!this.channel) {
      const channel = await connect();
      channel.bound.push(this.exchange);
      this.channel = channel;
    }
    return this.channel;
  }
}
