import { useEffect } from 'react';
import { socket } from '../socket';
export function useMessages(append) {
  useEffect(() => {
    socket.on('message', (line) => append(line));
    return () => { socket.off('message'); };
  }, [append]);
}
