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
  lagging: '{,.io,.connect,.Socket,.MqttClient}().connected {,.WebSocket}().readyState',
  promises: '*.{connectAsync,createChannel,createConfirmChannel,login}()',
};

export const rpc: Library = {
  docs: 'https://trpc.io/docs/server/procedures',
  packages: '@trpc/server @orpc/server @tanstack/*-start next-safe-action comlink vscode-languageserver',
  runs: {
    start: '*.onInitialize{,d}()',
    exit: '*.on{Shutdown,Exit}()',
    request: `*.{query,mutation,subscription,use,middleware,handler,action}() .expose()
      {/*,}.createConnection().on*()`,
  },
};

/** A model may ask for several tools at once. */
export const tools: Library = {
  docs: 'https://github.com/modelcontextprotocol/typescript-sdk#readme',
  packages: '@modelcontextprotocol/* fastmcp ai @langchain/core @openai/agents @mastra/core',
  runs: {
    request: `*.{setRequestHandler,tool,resource,prompt,createTool,DynamicTool,DynamicStructuredTool}()
      *.{register,add}{Tool,Resource,Prompt}()`,
  },
  does: { opens: '*.connect() .{experimental_,}createMCPClient()', fetches: '*.{listTools,callTool}()' },
  promises: '*.connect() .{experimental_,}createMCPClient()',
};

export const bots: Library = {
  docs: 'https://grammy.dev/guide/commands',
  packages: 'grammy telegraf node-telegram-bot-api @slack/bolt probot',
  runs: { request: '*.{command,hears,action,callbackQuery,message,event,view,shortcut,onText,on,use}()' },
};

export const cloudFunctions: Library = {
  docs: 'https://firebase.google.com/docs/functions/manage-functions',
  packages: 'firebase-functions @google-cloud/functions-framework @azure/functions inngest',
  runs: { request: '*.on{Request,Call,Document*,MessagePublished}() *.{http,cloudEvent,createFunction}()' },
};
