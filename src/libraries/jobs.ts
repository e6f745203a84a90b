import type { Library } from './library.js';

export const schedulers: Library = {
  docs: 'https://github.com/node-cron/node-cron#readme',
  packages: 'node-cron node-schedule cron croner',
  runs: { timer: '.{schedule,scheduleJob,CronJob,Cron}() .CronJob.from()' },
  does: { listens: '.{schedule,scheduleJob,CronJob,Cron}()' },
};

export const jobQueues: Library = {
  docs: 'https://docs.bullmq.io/guide/workers/concurrency',
  packages: 'bullmq bull bee-queue agenda pg-boss',
  runs: { request: '.Worker(concurrency:*) *.{process,define,work}()', event: '.Worker()' },
  does: { opens: '() .{Queue,QueueEvents,Worker,FlowProducer}() *.start()', writes: '*.add()' },
};

export const brokers: Library = {
  docs: 'https://amqp-node.github.io/amqplib/channel_api.html',
  packages: 'amqplib amqp-connection-manager kafkajs mqtt nats ws socket.io socket.io-client discord.js',
  runs: { request: '*.{consume,run}() *.on({connection,message,interactionCreate,messageCreate})' },
  does: {
    opens: '() .{io,WebSocket,WebSocketServer}() *.{connect,connectAsync,createChannel,createConfirmChannel,login}()',
    writes: '*.{send,publish,sendToQueue}()',
  },
};

export const rpc: Library = {
  docs: 'https://trpc.io/docs/server/procedures',
  packages: '@trpc/server @modelcontextprotocol/sdk',
  runs: { request: '*.{query,mutation,subscription,use,middleware,setRequestHandler,tool,registerTool}()' },
  does: { opens: '*.connect()' },
};
