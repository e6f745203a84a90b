class Dates {
  formatter(locale) {
    return this._formatter || (this._formatter = new Intl.DateTimeFormat(locale, { dateStyle: 'long' }));
  }
}

module.exports = new Dates();
