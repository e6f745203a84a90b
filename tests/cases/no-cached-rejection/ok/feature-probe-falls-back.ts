let supported: Promise<boolean> | undefined;
export function supportsAvif(sample: Blob) {
  return (supported ??= createImageBitmap(sample).then(() => true, () => false));
}
