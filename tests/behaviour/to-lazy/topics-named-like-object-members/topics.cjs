'use strict';

const { openStream } = require('./feed.cjs');

// Users name the topics, so the table has no prototype.
const streams = Object.create(null);

async function streamOf(topic) {
  if (!(topic in streams)) {
    streams[topic] = await openStream(topic);
  }
  return streams[topic];
}

function leave(topic) {
  delete streams[topic];
}

module.exports = { streamOf, leave, joined: () => Object.keys(streams).sort() };
