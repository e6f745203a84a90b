import transformFor = require('../src/standalone/transform-entry.cjs');

export = transformFor('to-teardown');
