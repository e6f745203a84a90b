import type { Library } from './library.js';

export const platformStarts: Library = {
  docs: 'https://nodejs.org/api/timers.html#timeoutunref',
  packages:
    'globalThis timers worker_threads child_process fs chokidar piscina puppeteer puppeteer-core node-cron node-schedule',
  starts: {
    nothing: '*({persistent,scheduled}:false)',
    timer: '.{setInterval,schedule,scheduleJob}()',
    worker: '() .{Worker,SharedWorker,Piscina,spawn,fork,launch}()',
    connection: '.{WebSocket,EventSource,WebTransport,BroadcastChannel,watch,watchFile}()',
  },
};

/** They connect as they are made. */
export const promptClients: Library = {
  docs: 'https://github.com/redis/ioredis#connect-to-redis',
  packages:
    'ioredis iovalkey ws eventsource socket.io-client bullmq bull bee-queue better-sqlite3 sqlite sqlite3 bun:sqlite idb',
  starts: {
    nothing: '*(lazyConnect:true) *(autoConnect:false) *(:memory:)',
    connection: `() .{Redis,Cluster,WebSocket,EventSource,io,Queue,QueueEvents,Worker,FlowProducer,Database,DatabaseSync,openDB}()
      *.connect()`,
  },
};

/** They check their address as they are made, so any missing variable stops the import. */
export const checkingClients: Library = {
  docs: 'https://www.mongodb.com/docs/drivers/node/current/connect/mongoclient/',
  packages: 'mongodb @supabase/supabase-js @neondatabase/serverless @libsql/client',
  starts: { connection: '*.connect()', address: '.{MongoClient,createClient,neon}()' },
};

/** They look at neither address nor secret until they are used, or told to connect. */
export const patientClients: Library = {
  docs: 'https://node-postgres.com/apis/pool',
  packages: `pg mysql mysql2 mariadb mongoose knex sequelize typeorm redis @prisma/* cassandra-driver kafkajs amqplib
    amqp-connection-manager mqtt nats net tls http2 aws-sdk @aws-sdk/* @ai-sdk/* @sentry/* passport* @passport* nodemailer
    axios ky got`,
  starts: { connection: '*.{connect,$connect}() .createConnection()', nothing: '*' },
};

/** They read their key from the environment themselves, unless they are given one. */
export const keyedClients: Library = {
  docs: 'https://github.com/openai/openai-node#usage',
  packages: 'openai groq-sdk @pinecone-database/pinecone',
  starts: { given: '*(apiKey:*)', secret: '() .{OpenAI,AzureOpenAI,Groq,Pinecone}()' },
};
