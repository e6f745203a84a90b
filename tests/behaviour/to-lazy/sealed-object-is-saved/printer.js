export const pairings = [];

async function connect(address) {
  pairings.push(address);
  await new Promise((done) => setTimeout(done, 2));
  return `link:${address}`;
}

export const printer = {
  address: 'usb0',
  link: null,
  async ready() {
    if (!this.link) this.link = await connect(this.address);
    return this.link;
  },
};
