import { Device } from './device.js';

export class Scale extends Device<number> {
  // Names of the subclass's own, which the base must leave alone.
  private starting = 'tare';
  private portPromise = 'none';
  private startPromise = 'none';
  describe(): string {
    return [this.starting, this.portPromise, this.startPromise, typeof this.port?.id].join();
  }
}
export const weigh = async (scale: Scale) => (await scale.start()).describe();
export const weighTwice = (scale: Scale) => Promise.all([weigh(scale), weigh(scale)]);
