const wait = (ms) => new Promise((done) => setTimeout(done, ms));
export const network = { drops: 1 };
class Socket extends EventTarget {
  closed = false;
  async connect() {
    await wait(1);
    if (network.drops-- > 0) { this.closed = true; this.dispatchEvent(new Event('close')); }
    await wait(1);
  }
}
let socket = null;
export async function getSocket() {
  if (!socket) {
    socket = new Socket();
    socket.addEventListener('close', () => { socket = null; });
    await socket.connect();
  }
  return socket;
}
