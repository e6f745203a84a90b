export class Journal {
  static levels = ['debug', 'info', 'error'];
  static boot = Journal.getInstance('shop').section('boot');

  static getInstance(application) {
    if (!Journal.instance) Journal.instance = new Journal(application);
    return Journal.instance;
  }

  constructor(application) {
    this.application = application;
    this.level = Journal.levels[1];
    this.lines = [];
  }

  section(name) {
    return (text) => this.lines.push(`${this.level} ${this.application}/${name}: ${text}`);
  }
}
