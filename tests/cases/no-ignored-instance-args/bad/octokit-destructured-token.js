import { Octokit } from '@octokit/rest';
let octokit;
export function github({ token, baseUrl } = {}) {
  if (octokit) return octokit;
  octokit = new Octokit({ auth: token, baseUrl });
  return octokit;
}
