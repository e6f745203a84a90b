import axios from 'axios';
let token: string | null = null;
let isRefreshing = false;
export async function getToken() {
  if (token) return token;
  if (isRefreshing) return null;
  isRefreshing = true;
  try {
    token = (await axios.post('/auth/refresh')).data.token;
    return token;
  } finally {
    isRefreshing = false;
  }
}
