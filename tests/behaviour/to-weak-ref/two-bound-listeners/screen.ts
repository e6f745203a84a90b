import { Player } from './player.js';

export class NowPlayingScreen {
  readonly lines: string[] = [];
  listener = 'guest';

  mount(unit: string): void {
    const player = Player.getInstance();
    player.setOnTrack(this.showTrack.bind(this));
    player.setOnVolume((level) => this.lines.push(`${level.toFixed(1)}${unit}`));
  }

  private showTrack(title: string): void {
    this.lines.push(`${this.listener}: ${title}`);
  }
}
