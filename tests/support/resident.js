// Runs the command again and again in one process, because starting it takes ten times as long as a test's files do.
// A test blocks while it waits for the answer, so this file is also the thread that talks to that process.
import { fork } from 'node:child_process';
import { isMainThread, workerData } from 'node:worker_threads';

function relay({ port, signal, env }) {
  let child;
  const answer = (result) => {
    port.postMessage(result);
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  const onExit = (status, cause) => {
    child = undefined;
    answer({ status: null, stdout: '', stderr: `The command ended its process: ${cause ?? status}` });
  };
  port.on('message', (request) => {
    child ??= fork(import.meta.filename, { env, execArgv: [], stdio: 'ignore' })
      .on('message', answer)
      .on('exit', onExit);
    child.send(request);
  });
}

async function serve({ cwd, args }) {
  const { run } = await import('../../dist/src/cli/run.js');
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) process[name].write = (text) => Boolean((printed[name] += text));
  process.chdir(cwd);
  const status = await run(args);
  process.chdir(import.meta.dirname);
  process.send({ status, ...printed });
}

if (isMainThread) process.on('message', serve).on('disconnect', () => process.exit());
else relay(workerData);
