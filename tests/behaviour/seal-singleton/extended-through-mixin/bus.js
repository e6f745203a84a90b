export class Bus {
  static #instance;
  sent = [];
  static getInstance() { return (Bus.#instance ??= new Bus()); }
}
const traced = (Base) => class extends Base { traced = true; };
export const tracedBus = () => new (traced(Bus))();
