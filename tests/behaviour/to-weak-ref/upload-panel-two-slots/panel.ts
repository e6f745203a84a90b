import { uploader as uploads } from './uploader.js';

abstract class Component {
  // Names that a new field might want are taken already.
  listener = 'keyboard';
  progressListener = 'aria-live';
  abstract render(): string;
}

export class UploadPanel extends Component {
  private lines: string[] = [];

  componentDidMount(): void {
    uploads.setProgressListener((percent) => void this.lines.push(`${percent}%`));
    uploads.setDoneListener((file) => this.doneListener(file));
  }

  private doneListener(file: string): void {
    this.lines.push(`${file} ok`);
  }

  render(): string {
    return [this.listener, this.progressListener, ...this.lines].join('|');
  }
}
