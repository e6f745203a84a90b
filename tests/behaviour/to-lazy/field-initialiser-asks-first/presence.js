import { connect } from './hub.js';

export class Presence {
  #hub = 'lobby';

  /** Resolves to the id that the hub gave us. Asking at once hides the handshake behind the first paint. */
  id = this.#channelFor('control').then((channel) => channel.id);

  #greeting = 'hello';

  async #channelFor(name) {
    this.channels ??= new Map();
    if (!this.channels.has(name)) {
      this.channels.set(name, await connect(this.#hub, name));
    }
    return this.channels.get(name);
  }

  async greet(name) {
    return (await this.#channelFor(name)).send(this.#greeting);
  }
}

export const presence = new Presence();
