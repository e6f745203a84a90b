class Line {
  state = 'new';

  async connect(): Promise<void> {
    this.state = 'ringing';
    await new Promise((done) => setTimeout(done, 2));
    if (this.state === 'ringing') this.state = 'talking';
  }

  hangUp(): void {
    this.state = 'ended';
  }
}

let line: Line | undefined;

export async function getLine(): Promise<Line> {
  if (!line) {
    line = new Line();
    await line.connect();
  }
  return line;
}

export function cancel(): void {
  line?.hangUp();
}
