class RateLimiter {
  hits = new Map();

  static getInstance() {
    RateLimiter.shared = RateLimiter.shared || new RateLimiter();
    return RateLimiter.shared;
  }

  hit(key) {
    this.hits.set(key, (this.hits.get(key) ?? 0) + 1);
    return this.hits.get(key) <= 10;
  }
}

exports.allowSearch = (request) => RateLimiter.getInstance().hit(request.ip);
exports.allowUpload = (request) => new RateLimiter().hit(request.ip);
