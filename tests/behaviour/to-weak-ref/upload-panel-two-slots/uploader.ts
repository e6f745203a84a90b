class Uploader {
  private progressListener: ((percent: number) => void) | null = null;
  private doneListener: ((file: string) => void) | null = null;

  setProgressListener(listener: (percent: number) => void): void {
    this.progressListener = listener;
  }

  setDoneListener(listener: (file: string) => void): void {
    this.doneListener = listener;
  }

  send(file: string): 'watched' | 'unwatched' {
    for (const percent of [50, 100]) if (this.progressListener) this.progressListener(percent);
    if (this.doneListener === null) return 'unwatched';
    this.doneListener(file);
    return 'watched';
  }
}

export const uploader = new Uploader();
