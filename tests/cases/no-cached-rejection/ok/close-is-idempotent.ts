export class Transport {
  private closing?: Promise<void>;
  constructor(private socket: { flush(): Promise<void>; destroy(): void }) {}
  close() { return (this.closing ??= this.socket.flush().finally(() => this.socket.destroy())); }
}
