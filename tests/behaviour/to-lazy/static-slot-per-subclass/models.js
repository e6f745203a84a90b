export class Model {
  static async table() {
    if (!this.cached) { await new Promise((done) => setTimeout(done, 2)); this.cached = { name: this.name }; }
    return this.cached;
  }
}
export class User extends Model {}
export class Post extends Model {}
