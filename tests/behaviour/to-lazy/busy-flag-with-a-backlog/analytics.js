export const sent = [];
const loadSdk = () => new Promise((done) => setTimeout(() => done({ send: (event) => sent.push(event) }), 4));

let sdk = null;
let loading = false;
const backlog = [];

export async function track(event) {
  if (sdk) return void sdk.send(event);
  backlog.push(event);
  if (loading) return;
  loading = true;
  sdk = await loadSdk();
  loading = false;
  for (const waiting of backlog.splice(0)) sdk.send(waiting);
}
