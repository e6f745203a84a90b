'use strict'

const launch = () => new Promise(resolve => setTimeout(() => resolve({ open: true }), 3))
let browser = null
let leases = 0

async function acquire () {
  if (browser) {
    leases++
    return browser
  }
  browser = await launch()
  leases++
  return browser
}

function release () {
  if (--leases > 0) return
  browser.open = false
  browser = null
}

module.exports = { acquire, release }
