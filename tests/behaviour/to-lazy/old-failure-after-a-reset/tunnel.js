export const plan = [];
let tunnel;

async function connect() {
  const { delay, fails } = plan.shift() ?? { delay: 1 };
  await new Promise((done) => setTimeout(done, delay));
  if (fails) throw new Error('handshake failed');
  return { open: true };
}

export function getTunnel() {
  if (!tunnel) tunnel = connect();
  return tunnel;
}

export function onNetworkChange() {
  tunnel = undefined;
}
