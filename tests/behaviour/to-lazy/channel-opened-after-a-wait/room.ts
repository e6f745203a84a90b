let channel: BroadcastChannel | null = null;

async function readName(): Promise<string> {
  await new Promise((done) => setTimeout(done, 3));
  return 'lobby';
}

export async function enter(): Promise<void> {
  if (channel) {
    channel.postMessage('still here');
    return;
  }

  const name = await readName();

  channel = new BroadcastChannel(name);
}

export function leave(): void {
  channel?.close();
  channel = null;
}
