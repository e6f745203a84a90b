let socket;
export async function getSocket() {
  if (socket) return socket;
  socket = new WebSocket('/live');
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = reject;
  });
  return socket;
}
