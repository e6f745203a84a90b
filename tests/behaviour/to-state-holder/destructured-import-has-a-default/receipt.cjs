const { shopName: heading = 'Our shop', applyBranding } = require('./branding.cjs');

function receiptFor(total) {
  return { heading, line: `${heading.toUpperCase()}: ${total}` };
}

module.exports = { receiptFor, rebrand: (branding) => applyBranding(branding) };
