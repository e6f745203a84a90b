export class Player {
  private static instance?: Player;
  private onTrack?: (title: string) => void;
  private onVolume?: (level: number) => void;

  static getInstance(): Player {
    return (Player.instance ??= new Player());
  }

  setOnTrack(listener: (title: string) => void): void {
    this.onTrack = listener;
  }

  setOnVolume(listener: (level: number) => void): void {
    this.onVolume = listener;
  }

  play(title: string, level: number): void {
    if (this.onTrack) this.onTrack(title);
    this.onVolume?.(level);
  }
}
