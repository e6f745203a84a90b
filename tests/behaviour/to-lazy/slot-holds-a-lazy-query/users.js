const wait = (ms) => new Promise((done) => setTimeout(done, ms));
export const table = { rows: ['ann'], reads: 0 };
class Query {
  then(ok, fail) {
    table.reads++;
    return wait(2).then(() => [...table.rows]).then(ok, fail);
  }
  catch(fail) { return this.then(undefined, fail); }
}
function fetchUsers() { return new Query(); }
let usersPromise;
export function allUsers() {
  if (!usersPromise) usersPromise = fetchUsers();
  return usersPromise;
}
