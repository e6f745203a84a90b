function Discovery(http) {
  this.http = http;
  this.document = null;
}

Discovery.prototype.load = function () {
  var self = this;
  if (this.document) {
    return Promise.resolve(this.document);
  }
  return this.http.get('/.well-known/config')
    .then(function (response) { return JSON.parse(response.body); })
    .then(function (document) {
      self.document = document;
      return document;
    });
};

exports.Discovery = Discovery;
