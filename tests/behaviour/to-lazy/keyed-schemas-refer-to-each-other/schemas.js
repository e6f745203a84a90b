import { readDefinition } from './catalog.js';

const schemas = new Map();

export async function getSchema(name) {
  if (!schemas.has(name)) {
    const schema = { name, links: [] };
    schemas.set(name, schema);
    const definition = await readDefinition(name);
    schema.links = await Promise.all(definition.refs.map(getSchema));
  }
  return schemas.get(name);
}

export const linkCounts = (names) => Promise.all(names.map(async (name) => (await getSchema(name)).links.length));
