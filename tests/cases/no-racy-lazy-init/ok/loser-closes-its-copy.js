import amqp from 'amqplib';
let connection;
export async function broker() {
  if (connection) return connection;
  const fresh = await amqp.connect(process.env.AMQP_URL);
  if (connection) {
    await fresh.close();
    return connection;
  }
  connection = fresh;
  return fresh;
}
