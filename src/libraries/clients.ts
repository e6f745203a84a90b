import type { Library } from './library.js';

export const httpClients: Library = {
  docs: 'https://axios-http.com/docs/api_intro',
  packages: 'axios ky got node-fetch cross-fetch undici ofetch superagent',
  does: {
    nothing: '.{create,extend}()',
    writes: '*.{post,put,patch,delete}() *(method:{POST,PUT,PATCH,DELETE,post,put,patch,delete})',
    fetches: '*()',
  },
  keeps: { settings: '*.interceptors.{request,response}.use()' },
};

export const browsers: Library = {
  docs: 'https://pptr.dev/api/puppeteer.puppeteernode.launch',
  packages: 'puppeteer puppeteer-* playwright playwright-*',
  does: { opens: '*.{launch,launchPersistentContext,connect,connectOverCDP,newContext,newPage}()' },
};

export const models: Library = {
  docs: 'https://huggingface.co/docs/transformers.js/pipelines',
  packages:
    '@xenova/transformers @huggingface/transformers onnxruntime-* @tensorflow* tesseract.js node-llama-cpp maxmind',
  does: {
    opens: `.{pipeline,createWorker,load,open,getLlama}() *.{from_pretrained,loadGraphModel,loadLayersModel,loadModel}()
      .InferenceSession.create()`,
  },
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
