export function remember(name, make) {
  return (globalThis[`__${name}`] ??= make());
}
