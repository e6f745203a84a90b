const wait = (ms) => new Promise((done) => setTimeout(done, ms));
async function* lines() {
  for (const line of ['{"deny":"guest"}', '{broken', '{"allow":"all"}']) { await wait(1); yield line; }
}
const input = lines();
async function readRules() {
  const rules = [];
  for (let next = await input.next(); !next.done; next = await input.next()) rules.push(JSON.parse(next.value));
  return rules;
}
let loading;
export function getRules() {
  loading ??= readRules();
  return loading;
}
