export class Host {
  private status: 'idle' | 'ready' = 'idle';
  constructor(private plugins: { register(): Promise<void> }[]) {}
  async ensureReady() {
    if (this.status === 'ready') return;
    this.status = 'ready';
    for (const plugin of this.plugins) await plugin.register();
  }
}
