import Live from './codec.js';
import { Codec, codecs } from './kit.js';

export function describeWire() {
  const { ActiveCodec: Picked } = codecs;
  class Framed extends Codec {}
  return [new Live().name, new codecs.default().name, new Picked().name, new Framed().name, new Codec() instanceof Live];
}
