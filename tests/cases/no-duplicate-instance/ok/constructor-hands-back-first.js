let first;

export class Theme {
  constructor() {
    if (first) return first;
    this.mode = 'light';
    first = this;
  }

  static getInstance() {
    return first ?? new Theme();
  }
}

export const theme = new Theme();
