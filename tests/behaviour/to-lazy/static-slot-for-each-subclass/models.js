import { ActiveRow } from './record.js';

export class Person extends ActiveRow {
  static tableName = 'people';
}

export class Admin extends Person {
  static tableName = 'admins';
}
