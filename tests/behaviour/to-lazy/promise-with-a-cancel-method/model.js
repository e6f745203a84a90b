export const downloads = { started: 0, cancelled: 0 };
let model;

function download() {
  downloads.started++;
  const promise = (async () => {
    await new Promise((done) => setTimeout(done, 2));
    return (await fetch('data:,weights')).text();
  })();
  return Object.assign(promise, { cancel: () => downloads.cancelled++ });
}

export function getModel() {
  if (!model) model = download();
  return model;
}
