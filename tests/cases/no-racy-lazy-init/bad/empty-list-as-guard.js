import { octokit } from './github.js';
const labels = [];
export async function getLabels() {
  if (labels.length === 0) {
    const { data } = await octokit.request('GET /repos/acme/web/labels');
    labels.push(...data);
  }
  return labels;
}
