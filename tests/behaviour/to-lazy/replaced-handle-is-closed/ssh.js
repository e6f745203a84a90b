export const links = [];

export async function connect() {
  await new Promise((done) => setTimeout(done, 3));
  const link = {
    broken: false,
    closed: false,
    close() {
      this.closed = true;
    },
    exec(command) {
      if (this.closed || this.broken) throw new Error('the link is down');
      return `ran ${command}`;
    },
  };
  links.push(link);
  return link;
}
