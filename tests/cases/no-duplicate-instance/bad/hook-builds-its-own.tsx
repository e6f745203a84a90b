import { useMemo } from 'react';
export class SocketManager {
  static #shared?: SocketManager;
  rooms = new Set<string>();
  static get shared() { return (this.#shared ??= new SocketManager()); }
}
export const useSockets = () => useMemo(() => new SocketManager(), []);
