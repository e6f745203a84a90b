'use strict'

let renderer

module.exports = {
  flavour: 'gfm',

  getRenderer: function (options) {
    if (!renderer) {
      renderer = createRenderer(this.flavour, options, Array.prototype.slice.call(arguments, 1))
    }
    return renderer
  }
}

function createRenderer (flavour, options, plugins) {
  return { flavour, render: text => plugins.reduce((out, plugin) => plugin(out), options.prefix + text) }
}
