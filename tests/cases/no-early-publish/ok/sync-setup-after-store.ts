import axios, { type AxiosInstance } from 'axios';
let http: AxiosInstance;
export async function get(path: string) {
  if (!http) {
    http = axios.create({ baseURL: '/api' });
    http.interceptors.response.use((r) => r.data);
  }
  return await http.get(path);
}
