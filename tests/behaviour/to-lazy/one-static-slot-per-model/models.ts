const TABLES: Record<string, string[]> = { users: ['id', 'email'], orders: ['id', 'total'] };
const describeTable = (table: string) => new Promise<string[]>((done) => setTimeout(() => done(TABLES[table]), 3));

export class Model {
  static table = '';
  protected static columns?: string[];

  static async getColumns(): Promise<string[]> {
    if (!this.columns) {
      this.columns = await describeTable(this.table);
    }
    return this.columns;
  }
}

export class User extends Model {
  static override table = 'users';
}

export class Order extends Model {
  static override table = 'orders';
}

export const describeAll = () => Promise.all([User, Order, User].map((model) => model.getColumns()));
