import amqp from 'amqplib';
export class Broker {
  private connecting: Promise<amqp.ChannelModel> | null = null;
  connect() {
    if (this.connecting === null) this.connecting = amqp.connect(process.env.AMQP_URL!);
    return this.connecting;
  }
  async close() {
    await (await this.connecting)?.close();
    this.connecting = null;
  }
}
