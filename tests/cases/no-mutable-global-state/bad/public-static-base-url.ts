export class Api {
  static baseUrl = '/v1';
  static useSandbox() { Api.baseUrl = '/sandbox'; }
  static get(path: string) { return fetch(Api.baseUrl + path); }
}
