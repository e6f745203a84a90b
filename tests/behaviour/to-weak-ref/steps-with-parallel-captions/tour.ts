const anchors: HTMLElement[] = [];
const captions: string[] = [];

/** Returns the step's number, which callers put in links. */
export function addStep(anchor: HTMLElement, caption: string): number {
  captions.push(caption);
  return anchors.push(anchor) - 1;
}

export function captionOf(anchor: HTMLElement): string | undefined {
  return captions[anchors.indexOf(anchor)];
}

export function script(): string[] {
  return anchors.map((anchor, step) => `${anchor.id}: ${captions[step]}`);
}
