const { MongoClient } = require('mongodb');
let client;
module.exports = function connect() {
  if (client) return Promise.resolve(client);
  client = new MongoClient(process.env.MONGO_URL);
  return client.connect().then(() => client);
};
