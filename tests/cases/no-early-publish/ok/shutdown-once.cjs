let shuttingDown = false;
exports.shutdown = async function (server, queue) {
  if (shuttingDown) return;
  shuttingDown = true;
  await queue.close();
  await server.close();
};
