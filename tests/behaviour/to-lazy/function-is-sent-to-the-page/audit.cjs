const vm = require('node:vm');

async function ensureChecker() {
  if (!globalThis.checker) {
    globalThis.checker = await globalThis.loadScript('checker.js');
  }
  return globalThis.checker;
}

function newPage() {
  const context = vm.createContext({
    loadScript: (name) => new Promise((done) => setTimeout(() => done({ name }), 3)),
  });
  return { evaluate: (fn) => vm.runInContext(`(${fn})()`, context) };
}

exports.audit = async function audit() {
  const page = newPage();
  const checkers = await Promise.all([page.evaluate(ensureChecker), page.evaluate(ensureChecker)]);
  return checkers.map((checker) => checker.name);
};
