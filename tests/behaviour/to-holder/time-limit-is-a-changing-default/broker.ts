export interface Broker {
  publish(topic: string): string;
}

export const handshakes: number[] = [];
const limits = [2, 500];
const HANDSHAKE = 15;
let broker: Broker | undefined;

function connect(patience: number): Promise<Broker> {
  handshakes.push(patience);
  return new Promise((done, fail) => {
    const limit = setTimeout(() => fail(new Error('the broker is slow')), patience);
    setTimeout(() => {
      clearTimeout(limit);
      done({ publish: (topic) => `sent ${topic}` });
    }, HANDSHAKE);
  });
}

export async function getBroker(patience: number = limits.shift() ?? 500): Promise<Broker> {
  if (!broker) broker = await connect(patience);
  return broker;
}
