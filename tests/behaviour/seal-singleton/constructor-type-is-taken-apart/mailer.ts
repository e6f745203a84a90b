export class Mailer {
  private static instance?: Mailer;
  readonly copies: string[];

  constructor(readonly from: string, ...copies: string[]) {
    this.copies = copies;
  }

  static getInstance(): Mailer {
    return (Mailer.instance ??= new Mailer(...defaults));
  }
}
const defaults: [string, ...string[]] = ['shop', 'audit', 'archive'];
