export const spinner = { depth: 0, show() { this.depth++; }, hide() { this.depth--; } };
export const api = { calls: 0, async catalog() { api.calls++; await wait(5); return { items: ['tea'] }; } };

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
