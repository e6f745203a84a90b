export const bindings = [];

export async function connect() {
  await new Promise((done) => setTimeout(done, 3));
  const binding = {
    dropped: false,
    async ping() {
      await new Promise((done) => setTimeout(done, 1));
      return !this.dropped;
    },
    search(name) {
      if (this.dropped) throw new Error('connection reset');
      return `cn=${name}`;
    },
  };
  bindings.push(binding);
  return binding;
}
