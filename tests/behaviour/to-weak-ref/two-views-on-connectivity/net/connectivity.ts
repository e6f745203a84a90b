export type StatusListener = (online: boolean) => void;

const listeners: StatusListener[] = [];

export function onStatusChange(listener: StatusListener): void {
  listeners.push(listener);
}

export function setOnline(online: boolean): void {
  for (const listener of listeners) listener(online);
}
