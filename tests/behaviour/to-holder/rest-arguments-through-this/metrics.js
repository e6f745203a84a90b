export default class Metrics {
	static #shared

	constructor(prefix = 'app', ...tags) {
		if (prefix.includes(' ')) throw new TypeError('bad prefix')
		this.name = [prefix, ...tags].join('.')
	}

	/** The process-wide collector. */
	static shared(...args) {
		return Metrics.#shared ?? (Metrics.#shared = new this(...args))
	}

	static get active() {
		return Metrics.#shared !== undefined
	}
}
