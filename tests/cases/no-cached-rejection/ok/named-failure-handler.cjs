const { fetchJwks } = require('./jwks');
let keys = null;
function dropKeys(error) { keys = null; throw error; }
exports.getKeys = () => keys || (keys = fetchJwks().catch(dropKeys));
