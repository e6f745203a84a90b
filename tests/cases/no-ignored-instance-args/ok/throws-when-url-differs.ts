import { Broker } from './broker';

let broker: Broker | undefined;

export function getBroker(url: string): Broker {
  if (broker && broker.url !== url) {
    throw new Error(`already connected to ${broker.url}`);
  }
  broker ??= new Broker(url);
  return broker;
}
