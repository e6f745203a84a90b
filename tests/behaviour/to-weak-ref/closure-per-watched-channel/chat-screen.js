import { subscribe } from './feed.js';

export class ChatScreen {
  unread = {};

  mount(channels) {
    channels.forEach((channel) => this.join(channel));
  }

  join(channel) {
    this.unread[channel] = 0;
    subscribe((message) => {
      if (message.channel === channel) this.unread[channel]++;
    });
  }
}
