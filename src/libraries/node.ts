import type { Library } from './library.js';

export const nodeGlobals: Library = {
  docs: 'https://nodejs.org/api/process.html',
  packages: 'globalThis',
  runs: {
    exit: '.process.{on,once}({exit,beforeExit,SIGINT,SIGTERM,SIGQUIT,uncaughtException})',
    later: '.setImmediate() .process.nextTick()',
  },
  does: { exits: '.process.{exit,abort}()', nothing: '.Buffer.*' },
};

export const node: Library = {
  docs: 'https://nodejs.org/api/',
  packages:
    'http https http2 net tls dgram child_process worker_threads cluster timers events util async_hooks process',
  runs: {
    request: '.create{,Secure}Server() *.on({request,connection,upgrade,stream}) .parentPort.on(message)',
    timer: '.setInterval()',
    inline: '.AsyncLocalStorage().run()',
  },
  does: {
    serves: '*.listen()',
    opens: '.{spawn,fork,Worker,connect,createConnection,createSocket}()',
    makes: '.create{,Secure}Server()',
    fetches: '.{get,request}()',
    reads: '.{exec,execFile,execSync,execFileSync,spawnSync}()',
    exits: '.exit()',
  },
  gives: { argument: '.promisify()' },
};

export const nodeFiles: Library = {
  docs: 'https://nodejs.org/api/fs.html',
  packages: 'fs fs-extra graceful-fs path os url crypto zlib stream assert buffer',
  runs: { event: '*.watch{,File}()', later: '*.{readFile,writeFile,readdir,stat,access,mkdir,open}()' },
  does: {
    opens: '*.{watch,watchFile,createWriteStream,open}()',
    writes: '*.{appendFile,rename,mkdtemp}{,Sync}()',
    makes: '*.{writeFile,outputFile,copyFile,copy,cp}{,Sync}()',
    reads: '*.{readFile,readJson,readdir,stat,access,mkdir,pathExists,exists}{,Sync}()',
  },
};

/** `EventEmitter`'s methods, which most emitters and streams share. */
export const emitters: Library = {
  docs: 'https://nodejs.org/api/events.html',
  packages: '?',
  runs: {
    later: '.{once,$once}() .on({ready,listening,open})',
    event: '.{on,$on,addListener,prependListener,subscribe}()',
  },
  does: { listens: '.{on,$on,addListener,prependListener}()' },
};
