/** What the rules about shared state need to know of a library. */
export interface ServerFacts {
  /** Calls that give the current request's data without being handed it. */
  readonly requestData?: string;
}
