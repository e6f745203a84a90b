let profile;

async function fetchProfile() {
  await new Promise((done) => setTimeout(done, 2));
  const response = await fetch('data:application/json,truncated');
  return response.json();
}

export function getProfile() {
  if (!profile) profile = fetchProfile();
  return profile;
}
