export class Model {
  static lastId = 0;

  static create() {
    this.lastId += 1;
    return `${this.name}#${this.lastId}`;
  }

  static seed(id) {
    Model.lastId = id;
  }
}
