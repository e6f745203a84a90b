const channels = Object.create(null);
export async function channelFor(connection, queue) {
  if (!(queue in channels)) {
    const channel = await connection.createChannel();
    await channel.assertQueue(queue);
    channels[queue] = channel;
  }
  return channels[queue];
}
