export const messages = [];
let syncing = null;

async function pull() {
  const response = await fetch(`/inbox?after=${messages.length}`);
  return response.json();
}

export function sync() {
  if (syncing) return syncing;
  syncing = pull().then((page) => {
    messages.push(...page.items);
    syncing = null;
    if (page.more) sync().catch(() => {});
    return messages.length;
  });
  return syncing;
}

export const poll = () => setInterval(() => sync().catch(() => {}), 60_000);
