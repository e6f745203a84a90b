import { Scoreboard } from './scoreboard.js';

export class Game {
  static instance = null;

  constructor(players) {
    Game.instance = this;
    this.players = players;
    this.board = new Scoreboard();
  }

  static getInstance(players) {
    if (!Game.instance) Game.instance = new Game(players);
    return Game.instance;
  }
}
