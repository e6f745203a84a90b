const { discover } = require('./oidc');

let issuer;

function forget() {
  issuer = undefined;
}

exports.getIssuer = function () {
  if (!issuer) {
    issuer = discover(process.env.ISSUER).then(
      (found) => found.metadata,
      (error) => {
        forget();
        throw error;
      },
    );
  }
  return issuer;
};
