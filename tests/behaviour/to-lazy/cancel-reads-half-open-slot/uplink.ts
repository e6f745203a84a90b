class Socket {
  private abort?: (reason: Error) => void;

  open(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.abort = reject;
      setTimeout(resolve, 60);
    });
  }

  destroy(): void {
    this.abort?.(new Error('hung up'));
  }
}

let socket: Socket | null = null;

export async function dial(): Promise<Socket> {
  if (socket === null) {
    socket = new Socket();
    await socket.open();
  }
  return socket;
}

export function hangUp(): boolean {
  if (!socket) return false;
  socket.destroy();
  socket = null;
  return true;
}
