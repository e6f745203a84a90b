export function download(url) {
  let received = 0;
  const request = fetchBytes(url).then((bytes) => {
    received = bytes.length;
    return bytes;
  });
  request.received = () => received;
  return request;
}

function fetchBytes(url) {
  return new Promise((done, fail) => setTimeout(() => (url ? done([1, 2, 3]) : fail(new Error('not found'))), 3));
}
