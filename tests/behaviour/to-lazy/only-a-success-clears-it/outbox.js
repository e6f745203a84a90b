export const outbox = [];
let flushing;

async function send() {
  await new Promise((done) => setTimeout(done, 2));
  return outbox.splice(0);
}

export function flush() {
  if (!flushing) {
    flushing = send();
    flushing.then(() => {
      flushing = undefined;
    });
  }
  return flushing;
}
