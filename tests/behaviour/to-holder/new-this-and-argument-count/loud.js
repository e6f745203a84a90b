import { Reporter } from './reporter.js';

class LoudReporter extends Reporter {
  format(text) {
    return super.format(text.toUpperCase());
  }
}

export const install = () => LoudReporter.getInstance('API', 'eu', 'v2');
export const say = (text) => Reporter.getInstance().format(text);
