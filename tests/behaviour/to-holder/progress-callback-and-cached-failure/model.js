let loading;
async function download(url, onProgress) { onProgress?.(0); await new Promise((done) => setTimeout(done, 2)); onProgress?.(1); return { url }; }
export function loadModel(url, onProgress) { return loading || (loading = download(url, onProgress)); }
