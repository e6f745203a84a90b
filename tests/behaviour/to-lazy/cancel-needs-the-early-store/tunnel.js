class Tunnel {
  state = 'new';

  connect() {
    this.state = 'connecting';
    return new Promise((done) => setTimeout(() => {
      if (this.state === 'connecting') this.state = 'open';
      done();
    }, 10));
  }

  close() {
    this.state = 'closed';
  }
}

let tunnel;

export async function getTunnel() {
  if (!tunnel) {
    tunnel = new Tunnel();
    await tunnel.connect();
  }
  return tunnel;
}

export function onQuit() {
  tunnel?.close();
}
