var tracer;
function Tracer() { this.tags = [].slice.call(arguments); }
exports.getTracer = function (service) {
  if (!tracer) tracer = new Tracer(service, arguments.length, arguments[1]);
  return tracer;
};
