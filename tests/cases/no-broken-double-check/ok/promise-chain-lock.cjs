const ldap = require('./ldap');
let tail = Promise.resolve();
let client;
exports.getClient = function () {
  if (client) return Promise.resolve(client);
  const turn = tail.then(async () => {
    if (!client) client = await ldap.bind();
    return client;
  });
  tail = turn.catch(() => {});
  return turn;
};
