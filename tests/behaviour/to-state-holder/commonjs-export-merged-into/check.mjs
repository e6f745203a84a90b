// A merge assigns to the stale export. With only a getter there, that throws.
export const maySkip = true;
export async function keeps({ assert, load }) {
 const screen = (await load('screen.cjs')).default;
 screen.resume({ cashier: 'Ana' });
 assert.equal(screen.banner(), 'serving: Ana');
}
