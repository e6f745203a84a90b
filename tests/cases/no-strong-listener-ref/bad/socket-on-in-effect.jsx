import { useEffect, useState } from 'react';
import { socket } from '../socket';
export function Chat() {
  const [lines, setLines] = useState([]);
  useEffect(() => {
    socket.on('message', (line) => setLines((all) => [...all, line]));
  }, []);
  return <pre>{lines.join('\n')}</pre>;
}
