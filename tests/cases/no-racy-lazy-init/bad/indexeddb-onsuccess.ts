let database: IDBDatabase | null = null;
export function openDrafts(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    if (database) { resolve(database); return; }
    const request = indexedDB.open('drafts', 2);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      database = request.result;
      resolve(database);
    };
  });
}
