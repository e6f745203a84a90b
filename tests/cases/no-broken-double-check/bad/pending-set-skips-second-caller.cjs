const { loadGrammar } = require('./textmate');
const grammars = new Map();
const loading = new Set();
module.exports = async function grammarFor(scope) {
  if (!grammars.has(scope) && !loading.has(scope)) {
    loading.add(scope);
    try { grammars.set(scope, await loadGrammar(scope)); } finally { loading.delete(scope); }
  }
  return grammars.get(scope);
};
