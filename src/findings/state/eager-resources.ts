import { readsOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { destructuredFrom, initOf, valueOf, variableOf } from '../../model/variables.js';

export type Making = TSESTree.CallExpression | TSESTree.NewExpression;
export type Resource = 'connection' | 'timer' | 'worker' | 'secret';

interface Maker {
  /** The package; empty for a global. */
  readonly from: RegExp;
  /** The export, with `default` for the module itself. */
  readonly name: RegExp;
  readonly makes: Resource;
  /** Arguments with which it waits until it is used. */
  readonly unless?: RegExp;
}

const MAKERS: readonly Maker[] = [
  { from: /^(?:timers)?$/, name: /^setInterval$/, makes: 'timer' },
  { from: /^(?:node-cron|node-schedule)$/, name: /^schedule(?:Job)?$/, makes: 'timer', unless: /scheduled: false/ },
  { from: /^(?:fs|chokidar)$/, name: /^watch(?:File)?$/, makes: 'connection', unless: /persistent: false/ },
  { from: /^(?:worker_threads)?$/, name: /^(?:Shared)?Worker$/, makes: 'worker' },
  { from: /[?.](?:shared)?worker\b|^piscina$/, name: /^(?:default|Piscina)$/, makes: 'worker' },
  { from: /^child_process$/, name: /^(?:spawn|fork)$/, makes: 'worker' },
  { from: /^(?:puppeteer|puppeteer-core)$/, name: /^launch$/, makes: 'worker' },
  { from: /^$/, name: /^(?:WebSocket|EventSource|WebTransport|BroadcastChannel)$/, makes: 'connection' },
  { from: /^(?:ws|eventsource)$/, name: /^(?:default|WebSocket|EventSource)$/, makes: 'connection' },
  {
    from: /^io(?:redis|valkey)$/,
    name: /^(?:default|Redis|Cluster)$/,
    makes: 'connection',
    unless: /lazyConnect: true/,
  },
  {
    from: /^(?:bullmq|bull|bee-queue)$/,
    name: /^(?:default|Queue|QueueEvents|Worker|FlowProducer)$/,
    makes: 'connection',
  },
  { from: /^socket\.io-client$/, name: /^(?:default|io|connect)$/, makes: 'connection', unless: /autoConnect: false/ },
  {
    from: /^(?:mongoose|mysql2?|mariadb|amqplib|amqp-connection-manager|mqtt|nats|net|tls|http2)(?:\/promise)?$/,
    name: /^(?:connect|createConnection)$/,
    makes: 'connection',
  },
  {
    from: /^(?:better-sqlite3|sqlite3?|bun:sqlite)$/,
    name: /^(?:default|Database(?:Sync)?)$/,
    makes: 'connection',
    unless: /:memory:/,
  },
  { from: /^idb$/, name: /^openDB$/, makes: 'connection' },
  {
    from: /^(?:openai|groq-sdk)$/,
    name: /^(?:default|OpenAI|AzureOpenAI|Groq)$/,
    makes: 'secret',
    unless: /\bapiKey\b/,
  },
  { from: /^@pinecone-database\/pinecone$/, name: /^Pinecone$/, makes: 'secret', unless: /\S/ },
];

/** Clients that check their address when they are made, so that any missing variable stops the import. */
const STRICT_CLIENTS = /^(?:@supabase\/supabase-js|@neondatabase\/serverless|@libsql\/client|mongodb)$/;
/** Packages whose objects take a secret and do not look at it until they are used. */
const PATIENT_CLIENTS =
  /^(?:@aws-sdk\/|aws-sdk$|@ai-sdk\/|@prisma\/|@sentry\/|@?passport|(?:pg|mysql2?|knex|sequelize|typeorm|redis|ioredis|nodemailer|axios|ky|got)(?:\/|$))/;
const FACTORY = /^(?:create\w*Client|client|neon|twilio|stripe|algoliasearch|cert)$/i;
const SECRET = /(?:^|_)(?:KEY|APIKEY|SECRET|TOKEN|PASSWORD|CREDENTIALS|SID)(?:_|$)/;

const isEnvironment = (model: Model, node: Node): boolean => /(?:^|\.)env$/.test(model.textOf(valueOf(model, node)));

/** The environment variables that a value is made from and has no fallback for. */
function variablesNeeded(model: Model, expression: Node, depth = 0): string[] {
  const node = unwrap(expression);
  const within = (parts: readonly Node[]): string[] =>
    depth > 6 ? [] : parts.flatMap((part) => variablesNeeded(model, part, depth + 1));
  if (node.type === T.ObjectExpression)
    return within(node.properties.map((part) => ('value' in part ? part.value : part.argument)));
  if (node.type === T.MemberExpression) return isEnvironment(model, node.object) ? [lastName(node) ?? ''] : [];
  if (node.type === T.LogicalExpression)
    return /^(?:''|"")$/.test(model.textOf(node.right)) ? within([node.left]) : within([node.right]);
  const tidied = asMethodCall(node);
  if (tidied) return within([tidied.object]);
  const variable = variableOf(model, node);
  if (!variable) return [];
  const taken = destructuredFrom(variable);
  if (taken) return isEnvironment(model, taken.from) ? [taken.key] : [];
  const imported = importOf(model, node);
  if (imported?.source.startsWith('$env/')) return [imported.name];
  const init = initOf(variable);
  return init ? within([init]) : [];
}

function needsSecret(model: Model, node: Making, source: string): boolean {
  if (source === '' || isOwnModule(source) || PATIENT_CLIENTS.test(source)) return false;
  const callee = unwrap(node.callee);
  const isFactory = FACTORY.test(callee.type === T.CallExpression ? source : (lastName(callee) ?? ''));
  if (node.type !== T.NewExpression && !isFactory) return false;
  const needed = node.arguments.flatMap((argument) => variablesNeeded(model, argument));
  return needed.some(
    (name) => STRICT_CLIENTS.test(source) || (SECRET.test(name) && !/PUBLIC|PUBLISHABLE|^VITE_/.test(name)),
  );
}

/** The package and export behind a callee. */
function originOf(model: Model, callee: Node): { source: string; name: string } | undefined {
  const imported = importOf(model, callee);
  if (imported) return { source: imported.source.replace(/^node:/, ''), name: imported.name.replace('*', 'default') };
  const slot = slotOf(model, callee);
  return slot?.parent?.kind === 'global' ? { source: '', name: slot.name } : undefined;
}

/** `client.connect()` on a package's class, or on what a package made. */
function isConnecting(model: Model, node: Making): boolean {
  const call = asMethodCall(node);
  if (!call || !/^\$?connect$/.test(call.method)) return false;
  const slot = slotOf(model, call.object);
  const made = baseOf((slot && initialOf(model, slot)) ?? call.object);
  const source = importOf(model, made.type === T.NewExpression ? made.callee : made)?.source;
  return (
    source !== undefined && /redis|mongo|^pg$|sql|prisma|kafka|cassandra|amqp/.test(source) && !isOwnModule(source)
  );
}

/** A timer that is unreferenced lets the process end. */
function isUnreferenced(model: Model, timer: Node): boolean {
  const user = userOf(timer);
  const target = user.type === T.VariableDeclarator ? user.id : user.type === T.AssignmentExpression && user.left;
  const slot = target ? slotOf(model, target) : undefined;
  return [timer, ...(slot ? readsOf(model, slot) : [])].some((use) => methodCallOn(use)?.method === 'unref');
}

/** What a call or `new` opens, starts or needs on the spot. */
export function resourceOf(model: Model, node: Making): Resource | undefined {
  if (isConnecting(model, node)) return 'connection';
  const origin = originOf(model, node.callee);
  if (!origin) return undefined;
  const maker = MAKERS.find(({ from, name }) => name.test(origin.name) && from.test(origin.source));
  const given = (): string => node.arguments.map((argument) => model.textOf(valueOf(model, argument))).join();
  if (maker && !maker.unless?.test(given())) return isUnreferenced(model, node) ? undefined : maker.makes;
  return needsSecret(model, node, origin.source) ? 'secret' : undefined;
}
