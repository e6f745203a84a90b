export class PictureInPicture {
  private static instance: PictureInPicture;
  private video?: HTMLVideoElement;
  static getInstance() { return (this.instance ??= new PictureInPicture()); }
  attach(video: HTMLVideoElement) { this.video = video; }
  enter() { return this.video?.requestPictureInPicture(); }
}
