let shopName;

function applyBranding(branding) {
  shopName = branding.name;
}

module.exports = { shopName, applyBranding };
