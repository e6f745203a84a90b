export const ports = [];
export const paper = [];

export async function openPort() {
  await new Promise((done) => setTimeout(done, 3));
  const port = { writable: new WritableStream({ write: (chunk) => void paper.push(chunk) }) };
  ports.push(port);
  return port;
}
