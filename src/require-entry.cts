import type Plugin from './index.js' with { 'resolution-mode': 'import' };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- `import = require` would name an ES module in the declarations
const plugin: typeof Plugin = (require('./index.js') as { default: typeof Plugin }).default;

export = plugin;
