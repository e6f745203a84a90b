class Watcher {
  constructor(handle) {
    this.handle = handle;
    process.on('exit', () => this.close());
  }
  close() { this.handle.close(); }
}
exports.watch = (handle) => new Watcher(handle);
