export class Router {
  private static instance?: Router;
  private readonly listeners: Array<(path: string) => void> = [];

  static getInstance(): Router {
    return (Router.instance ??= new Router());
  }

  addListener(listener: (path: string) => void): void {
    this.listeners.push(listener);
  }

  go(path: string): void {
    this.listeners.forEach((listener) => listener(path));
  }
}
