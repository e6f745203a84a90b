let database;

export async function getDatabase() {
  if (!database) database = await connect();
  return database;
}

function connect() {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket('/database');
    socket.onopen = () => resolve(socket);
    socket.onerror = reject;
  });
}
