function SessionStore(collection) { this.collection = collection; this._ready = null; }
SessionStore.prototype.ready = function () {
  if (!this._ready) this._ready = this.collection.createIndex({ expires: 1 }).then(() => this.collection);
  return this._ready;
};
module.exports = SessionStore;
