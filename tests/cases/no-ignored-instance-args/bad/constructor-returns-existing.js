export class FileLog {
  constructor(file, level = 'info') {
    if (FileLog.instance) {
      return FileLog.instance;
    }
    this.file = file;
    this.level = level;
    FileLog.instance = this;
  }
}
