import { angular } from './angular.js';
import { blaze } from './blaze.js';
import { browsers, engines, httpClients, models, modelServices, openId, processes, services } from './clients.js';
import { connectionPools, connections, databases, lanceDb, prisma } from './databases.js';
import { dom, eventTargets, jquery } from './dom.js';
import { electron } from './electron.js';
import { express } from './express.js';
import { fastify } from './fastify.js';
import { h3 } from './h3.js';
import { hono } from './hono.js';
import { http } from './http.js';
import { indexedDb } from './indexed-db.js';
import { bots, brokers, cloudFunctions, jobQueues, rpc, schedulers, tools } from './jobs.js';
import { koa } from './koa.js';
import { builtInMethods, language } from './language.js';
import type { Library } from './library.js';
import { asyncLock, asyncMutex, pLimit, promiseLoops, queues } from './locks.js';
import { caches, lodash, memoisers, promiseMemoisers } from './memoisers.js';
import { nest } from './nest.js';
import { next } from './next.js';
import { emitters, node, nodeFiles, nodeGlobals } from './node.js';
import { nodeRedis } from './node-redis.js';
import { nuxt } from './nuxt.js';
import { astro, identities, lambda, remix, workers } from './platforms.js';
import { react } from './react.js';
import { reactRouter } from './react-router.js';
import { controllers, graphQl, hapi, meteor, queryHooks } from './routers.js';
import { rxjs } from './rxjs.js';
import { checkingClients, keyedClients, patientClients, platformStarts, promptClients } from './starts.js';
import { subscribers } from './subscribers.js';
import { svelte } from './svelte.js';
import { sveltekit } from './sveltekit.js';
import {
  keyedServices,
  queryCaches,
  signedInClients,
  sockets,
  stores,
  telemetry,
  translations,
} from './visitor-settings.js';
import { vscode } from './vscode.js';
import { vue } from './vue.js';
import { webComponents } from './web-components.js';
import { widgets } from './widgets.js';
import { reactState, vueReactivity } from './wrappers.js';

/** Where two match, the earlier wins. */
export const LIBRARIES: readonly Library[] = [
  language,
  indexedDb,
  builtInMethods,
  dom,
  eventTargets,
  jquery,
  nodeGlobals,
  node,
  nodeFiles,
  emitters,
  express,
  fastify,
  koa,
  hono,
  h3,
  nest,
  next,
  nuxt,
  sveltekit,
  http,
  lambda,
  workers,
  astro,
  remix,
  identities,
  react,
  blaze,
  ...subscribers,
  reactRouter,
  vue,
  svelte,
  angular,
  rxjs,
  webComponents,
  ...widgets,
  electron,
  vscode,
  asyncMutex,
  asyncLock,
  pLimit,
  queues,
  promiseLoops,
  lodash,
  memoisers,
  promiseMemoisers,
  caches,
  nodeRedis,
  schedulers,
  jobQueues,
  brokers,
  rpc,
  tools,
  bots,
  cloudFunctions,
  hapi,
  controllers,
  graphQl,
  meteor,
  queryHooks,
  lanceDb,
  databases,
  connectionPools,
  connections,
  prisma,
  httpClients,
  browsers,
  models,
  engines,
  modelServices,
  services,
  openId,
  processes,
  translations,
  signedInClients,
  keyedServices,
  sockets,
  stores,
  queryCaches,
  telemetry,
  vueReactivity,
  reactState,
  platformStarts,
  promptClients,
  checkingClients,
  patientClients,
  keyedClients,
];
