import { connect } from './ssh.js';

let tunnel;

export async function throughTunnel(command) {
  if (!tunnel || tunnel.broken) {
    const next = await connect();
    tunnel?.close();
    tunnel = next;
  }
  return tunnel.exec(command);
}
