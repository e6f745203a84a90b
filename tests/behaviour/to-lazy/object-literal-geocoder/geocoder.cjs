'use strict';

var stats = { reads: 0 };

function readTable() {
	stats.reads += 1;
	return new Promise(function (resolve) {
		setTimeout(resolve, 3, { '0150': 'Oslo', '5003': 'Bergen' });
	});
}

module.exports = {
	stats: stats,
	fallback: 'unknown',
	_table: null,

	cityOf: async function (zip) {
		if (this._table == null) this._table = await readTable();
		return this._table[zip] || this.fallback;
	},

	forget: function () {
		this._table = null;
	}
};
