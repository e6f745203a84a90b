export async function fetchPreview(path) {
  const response = await fetch(`/previews/${path}`);
  return response.text();
}
