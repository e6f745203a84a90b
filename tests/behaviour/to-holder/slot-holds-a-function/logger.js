/** The result can be called as it is, or hung on a job as a method, where it adds the job's id. */
export function createLogger(service) {
  return function write(message) {
    return this ? `${service}#${this.id}: ${message}` : `${service}: ${message}`;
  };
}
