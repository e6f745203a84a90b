import { compile } from './ajv';
const validators = new WeakMap<object, unknown>();
export function validatorFor(schema: object) {
  if (!validators.has(schema)) validators.set(schema, compile(schema));
  return validators.get(schema);
}
