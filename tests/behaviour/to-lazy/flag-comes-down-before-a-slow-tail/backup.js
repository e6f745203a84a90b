export class Backup {
  running = false;

  async run() {
    if (this.running) return;
    this.running = true;
    await fetch('/disk/snapshot', { method: 'POST' });
    this.running = false;
    // The disk is free again. Telling the operators may take long.
    await fetch('/chat/notify', { method: 'POST' });
  }
}

export const backup = new Backup();
