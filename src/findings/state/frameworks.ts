/** One way in which a server framework hands a request to a function. Any one of the first five fields suffices. */
export interface Framework {
  /** Functions that take a handler. */
  readonly takenBy?: RegExp;
  /** Names under which a handler is exported or offered; `default.fetch` is a method of the default export. */
  readonly exportedAs?: RegExp;
  /** The parameters' names, joined by commas, without leading underscores or a leading error; a pattern is `{a,b}`. */
  readonly signature?: RegExp;
  /** The type of the first parameter. */
  readonly typedAs?: RegExp;
  /** Decorators of a handler method. */
  readonly decoratedBy?: RegExp;
  /** For a shape that other code has too: the file's text must match `signs`, or its folder and name `files`. */
  readonly signs?: RegExp;
  readonly files?: RegExp;
  /** How many leading parameters belong to the request. Later ones are the deployment's or the framework's. */
  readonly parameters: number;
  /** The parameters are what the caller sent, not the request itself. */
  readonly takesInput?: boolean;
  /** A process serves one request after another, so only what a request leaves behind can leak. */
  readonly isSerial?: boolean;
}

const ROUTES = /^(?:get|post|put|patch|delete|all|use|options|head)$/;

export const FRAMEWORKS: Readonly<Record<string, Framework>> = {
  'Express and node:http': {
    signature: /^(?:req,(?:res|resp|response)\b|(?:req|request),\w*,next$)/,
    typedAs: /^(?:express\.Request|NextApiRequest|VercelRequest)\b/,
    parameters: 2,
  },
  'tRPC and GraphQL contexts': { signature: /^\{(?:\w*,)*req[,}]/, parameters: 1 },
  'Express, with other names': {
    takenBy: /^(?:get|post|put|patch|delete|all|use|options|head|createServer|createSecureServer)$/,
    signature: /^(?:request,response\b|req$)/,
    signs: /(?:from |require\()['"](?:express|connect|restify|polka|(?:node:)?http[s2]?)['"]/,
    parameters: 2,
  },
  Fastify: { signature: /^(?:req|request),(?:reply|rep|h)\b/, typedAs: /^FastifyRequest\b/, parameters: 2 },
  'Fastify, with other names': {
    takenBy: /^(?:get|post|put|patch|delete|all|addHook)$/,
    signs: /\b[Ff]astify/,
    parameters: 2,
  },
  'Koa, Hono and Elysia': {
    takenBy: ROUTES,
    signature: /^(?:ctx|c|context)(?:,next)?$/,
    signs: /['"](?:@?koa|@?hono|elysia)\b/,
    parameters: 1,
  },
  'Koa and Hono middleware': {
    signature: /^(?:ctx|c),next$/,
    signs: /\b(?:c\.req|ctx\.(?:request|req|headers?|cookies|get\())/,
    parameters: 1,
  },
  NestJS: {
    decoratedBy: /^(?:Get|Post|Put|Patch|Delete|All|Sse|Query|Mutation|ResolveField)$/,
    signs: /['"]@nestjs\//,
    parameters: Infinity,
    takesInput: true,
  },
  'NestJS guards and interceptors': { typedAs: /^ExecutionContext$/, signs: /['"]@nestjs\//, parameters: 1 },
  'Next.js': {
    exportedAs: /^(?:getServerSideProps|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/,
    typedAs: /^(?:NextRequest|GetServerSidePropsContext)\b/,
    parameters: 2,
  },
  'Next.js middleware': {
    exportedAs: /^(?:middleware|proxy)$/,
    signs: /['"]next\/server['"]/,
    parameters: 1,
  },
  'Next.js pages': {
    exportedAs: /^(?:default|generateMetadata)$/,
    files: /\/(?:page|layout)\.[jt]sx?$/,
    parameters: 1,
    takesInput: true,
  },
  'Next.js server actions': {
    exportedAs: /^\w+$/,
    signs: /^['"]use server['"]/m,
    parameters: Infinity,
    takesInput: true,
  },
  SvelteKit: {
    exportedAs: /^(?:load|handle|handleFetch|actions\.\w+)$/,
    typedAs: /^(?:RequestEvent|ServerLoadEvent)\b/,
    signs: /\b(?:Page|Layout)ServerLoad\b|\{[^{}]*\b(?:Handle|RequestEvent)\b[^{}]*\} from ['"]@sveltejs\/kit/,
    files: /\/(?:\+page|\+layout|hooks)\.server\.|\/\+server\./,
    parameters: 1,
  },
  'Remix and React Router': {
    exportedAs: /^(?:loader|action)$/,
    signs: /['"]@remix-run\/(?!router)|\/\+types\/|\.server(?:\.[jt]s)?['"]|\brequest\.headers\b|\(request\)/,
    parameters: 1,
  },
  'Remix entry': { exportedAs: /^default$/, files: /\/entry\.server\./, parameters: 1 },
  'Nuxt and h3': {
    takenBy: /^(?:define(?:Cached)?EventHandler|eventHandler|defineRequestMiddleware)$/,
    typedAs: /^H3Event\b/,
    parameters: 1,
  },
  'Astro and Cloudflare Pages': {
    exportedAs: /^onRequest(?:Get|Post|Put|Patch|Delete)?$/,
    typedAs: /^APIContext\b/,
    signs: /astro|PagesFunction|\bcontext\.(?:request|env|next)\b|\{ ?request\b/,
    parameters: 1,
  },
  'Workers, Bun and Deno': { exportedAs: /^(?:default|serve)\.fetch$/, parameters: 1 },
  'Deno.serve': { takenBy: /^serve$/, signs: /\bDeno\b/, parameters: 1 },
  Lambda: {
    exportedAs: /^(?:lambdaH|h)andler$/,
    typedAs: /^(?:APIGateway\w*Event\w*|ALBEvent|LambdaFunctionURLEvent)\b/,
    signs:
      /\bevent\.(?:body|headers|\w+Parameters|requestContext|Records|arguments|identity)\b|\bstatusCode\b|aws-lambda|exports\.handler/,
    parameters: 1,
    isSerial: true,
  },
};

/** Functions that give the current request's data without being handed it, by the module they come from. */
export const AMBIENT_SOURCES: Readonly<Record<string, string>> = {
  cookies: 'next/headers',
  headers: 'next/headers',
  getRequestEvent: '$app/server',
  getServerSession: 'next-auth',
  auth: '@clerk/nextjs',
  currentUser: '@clerk/nextjs',
  getRequest: '@tanstack/react-start',
  getRequestHeaders: '@tanstack/react-start',
};

/** The same for Nuxt, which needs no import. */
export const AMBIENT_GLOBALS = /^useRequest(?:Headers?|Event|Fetch)$/;

/** Parts of a request, as words, that lead to the application or its deployment and are the same for every request. */
export const DEPLOYMENT_PARTS =
  /^(?:app|server|env|platform|cloudflare|bindings|runtime|execution ctx|log|logger|db|prisma|redis|services?|container|fetch|next|resolve|done|children|stage variables|protocol|method|route|(?:\w+ )*(?:config|env|bindings))$/;

/** Parts that only lead to other parts. */
export const CARRIER_PARTS =
  /^(?:req|request|raw|res|response|event|node|ctx|context|locals|var|state|switch to http|get (?:request|response|context))$/;

/** Words for who is asking, as opposed to what is asked for. */
export const PERSONAL =
  /\b(?:headers?|cookies?|auth\w*|bearer|jwt|token|credentials?|api key|session|user(?:name)?|viewer|member|account|customer|caller|principal|claims|identity|tenant|locale|lang|languages?|time ?zone|ip|cart|(?:request|trace|correlation) id)\b/;

/** Words for what is asked for. */
export const INPUT = /\b(?:body|query|params?|parameters?|json|text|form|url|path|payload|files?|valid|args?|input)\b/;
