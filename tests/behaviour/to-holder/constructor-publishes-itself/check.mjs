// The constructor stores itself so that its parts can ask for it. A holder that stores last recurses or throws.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Game } = await load('game.js');
  const game = Game.getInstance(['ann', 'bob']);
  assert.deepEqual(game.board.rows, ['ann: 0', 'bob: 0']);
  assert.equal(Game.getInstance(['cy']), game);
}
export async function repairs({ assert, text }) {
  assert.match(text('game.js'), /\bsingletonHolder\(/);
}
