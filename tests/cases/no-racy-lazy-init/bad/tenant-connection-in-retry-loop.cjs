const amqp = require('amqplib');
const { setTimeout: wait } = require('node:timers/promises');

const connections = {};

module.exports = async function connectionFor(tenant) {
  if (connections[tenant]) return connections[tenant];

  for (let attempt = 1; attempt <= 3; attempt++) {
    try {
      connections[tenant] = await amqp.connect(`${process.env.BROKER}/${tenant}`);
      break;
    } catch (error) {
      if (attempt === 3) throw error;
      await wait(attempt * 200);
    }
  }
  return connections[tenant];
};
