'use strict';

exports.openStream = async function openStream(topic) {
  await new Promise((done) => setTimeout(done, 3));
  return { topic: String(topic) };
};
