let database;

export async function getDatabase() {
  if (!database) database = await connect();
  return database;
}

function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open('shop');
    request.onupgradeneeded = () => request.result.createObjectStore('orders', { autoIncrement: true });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
