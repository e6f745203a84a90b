class Emitter {
  readonly channel: string;
  constructor(channel: string) { this.channel = channel }
}

export const boot = { fail: false }

export class Scheduler extends Emitter {
  private static _shared: Scheduler | null = null
  readonly jobs: string[] = []

  private constructor(public readonly tickMs: number) {
    super('jobs')
    if (boot.fail) throw new Error('no clock')
  }

  static get shared(): Scheduler {
    if (this._shared === null) this._shared = new Scheduler(250)
    return this._shared
  }
}
