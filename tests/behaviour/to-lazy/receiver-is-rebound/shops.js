async function connect(host) {
  await new Promise((done) => setTimeout(done, 2));
  return { host };
}

const north = {
  host: 'north',
  client: null,
  async getClient() {
    if (!this.client) this.client = await connect(this.host);
    return this.client;
  },
};

const south = { host: 'south', client: null };

export const clients = () => Promise.all([north.getClient(), north.getClient.call(south)]);
