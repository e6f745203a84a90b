import { Game } from './game.js';

export class Scoreboard {
  constructor() {
    this.rows = Game.getInstance().players.map((name) => `${name}: 0`);
  }
}
