import type { Library } from './library.js';

export const httpClients: Library = {
  docs: 'https://axios-http.com/docs/api_intro',
  packages: 'axios ky got node-fetch cross-fetch undici ofetch superagent wretch needle gaxios openapi-fetch redaxios',
  does: {
    nothing: '.{create,extend}()',
    writes: '*.{post,put,patch,delete,POST,PUT,PATCH,DELETE}() *(method:{POST,PUT,PATCH,DELETE,post,put,patch,delete})',
    fetches: '*()',
  },
  posts: '*',
  promises: '() *.{get,post,request,json,text}()',
  keeps: { settings: '*.interceptors.{request,response}.use()' },
};

export const browsers: Library = {
  docs: 'https://pptr.dev/api/puppeteer.puppeteernode.launch',
  packages: 'puppeteer puppeteer-* playwright playwright-* patchright @playwright/test',
  promises: '*.{launch,connect}*()',
  does: { opens: '*.{launch,launchPersistentContext,connect,connectOverCDP,newContext,newPage}()' },
};

export const models: Library = {
  docs: 'https://huggingface.co/docs/transformers.js/pipelines',
  packages: `@xenova/transformers @huggingface/transformers *-transformers onnxruntime-* @tensorflow* tesseract.js
    node-llama-cpp maxmind @maxmind/geoip2-node @mlc-ai/web-llm @mediapipe/* kokoro-js fastembed`,
  does: {
    opens: `.{pipeline,createWorker,load,open,getLlama}() .{Reader.open,InferenceSession.create,FlagEmbedding.init}()
      *.{from_pretrained,loadGraphModel,loadLayersModel,loadModel,createFromOptions}() .Create*MLCEngine()`,
  },
  promises: '.{pipeline,createWorker,load,open}() *.{from_pretrained,load*Model,create,createFromOptions}()',
};

/** Each instance has a WebAssembly memory of its own, and some a worker. */
export const engines: Library = {
  docs: 'https://shiki.style/guide/best-performance#cache-the-highlighter-instance',
  packages: 'shiki @shikijs/core pyodide @ffmpeg/ffmpeg @webcontainer/api esbuild-wasm @resvg/resvg-wasm',
  does: {
    opens: `.{create,get}Highlighter{,Core}() .{loadPyodide,initialize,initWasm}() .WebContainer.boot()
      .{FFmpeg,createFFmpeg}().load()`,
  },
  promises: '.{*Highlighter*,loadPyodide,initialize,initWasm}() *.{boot,load}()',
};

export const modelServices: Library = {
  docs: 'https://github.com/openai/openai-node#readme',
  packages: 'openai @anthropic-ai/sdk groq-sdk ollama',
  does: { writes: '*.pull()', fetches: '*.{create,list,retrieve,show}()' },
};

export const processes: Library = {
  docs: 'https://github.com/sindresorhus/execa#readme',
  packages: 'node-pty cross-spawn chokidar piscina workerpool',
  does: { opens: '() .{spawn,watch,pool,Piscina}()' },
};

/** Clients of a service. What is waited for goes over the network, and the rest only builds requests. */
export const services: Library = {
  docs: 'https://docs.aws.amazon.com/sdk-for-javascript/v3/developer-guide/migrating.html',
  packages: `aws-sdk @aws-sdk/client-* @azure/* @google-cloud/* googleapis google-auth-library firebase firebase-admin
    @supabase/* pocketbase @octokit/* octokit stripe @stripe/stripe-js @slack/web-api @notionhq/client masto minio
    meilisearch typesense algoliasearch @elastic/elasticsearch @opensearch-project/opensearch @qdrant/* chromadb
    @pinecone-database/pinecone weaviate-client @upstash/* @apollo/client graphql-request @trpc/client dockerode
    @kubernetes/client-node node-vault nodemailer jwks-rsa @googlemaps/js-api-loader drizzle-orm kysely`,
  isRemote: true,
};

export const openId: Library = {
  docs: 'https://github.com/panva/openid-client/blob/main/docs/README.md',
  packages: 'openid-client',
  does: {
    writes: '.{refreshTokenGrant,dynamicClientRegistration}() *.{refresh,register}()',
    fetches: '.{discovery,clientCredentialsGrant,fetchUserInfo}() *.{discover,grant,userinfo}()',
  },
  promises: '.discovery() *.discover()',
};
