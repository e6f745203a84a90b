let calls = 0;
let tracer;
class Tracer { constructor(service, span) { this.service = service; this.rootSpan = span; } }
export function getTracer(service, span = ++calls) {
  if (!tracer) tracer = new Tracer(service, span);
  return tracer;
}
export const spans = () => calls;
export const provide = (factory, service) => (factory.length === 0 ? factory() : factory(service));
export const boot = () => provide(getTracer, 'shop');
