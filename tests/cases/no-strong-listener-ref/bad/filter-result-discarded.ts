class Network {
  private listeners: ((online: boolean) => void)[] = [];
  addListener(listener: (online: boolean) => void) { this.listeners.push(listener); }
  removeListener(listener: (online: boolean) => void) { this.listeners.filter((l) => l !== listener); }
  notify(online: boolean) { for (const l of this.listeners) l(online); }
}
export const network = new Network();
