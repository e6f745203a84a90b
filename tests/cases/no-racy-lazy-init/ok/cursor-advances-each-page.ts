import { slack } from './slack';
export class History {
  private cursor: string | undefined;
  async next(channel: string) {
    const page = await slack.conversations.history({ channel, cursor: this.cursor });
    if (page.has_more) this.cursor = page.response_metadata?.next_cursor;
    return page.messages;
  }
}
