export const sent = [];
export async function request(path) {
  sent.push(path);
  await wait(3);
  let used = false;
  return {
    etag: 'v1',
    async json() {
      if (used) throw new TypeError('Body has already been read');
      used = true;
      return { files: ['app.js'] };
    },
  };
}

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
