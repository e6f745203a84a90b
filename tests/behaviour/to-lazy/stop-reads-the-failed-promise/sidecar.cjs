'use strict';

const children = new Set();

function spawnChild() {
  const child = { kill: () => children.delete(child) };
  children.add(child);
  return child;
}

const waitUntilHealthy = () => new Promise((_, reject) => setTimeout(() => reject(new Error('unhealthy')), 3));

function Sidecar() {
  this.child = null;
  this.starting = null;
}

Sidecar.prototype.start = function () {
  if (!this.starting) {
    this.starting = this.launch();
  }
  return this.starting;
};

Sidecar.prototype.launch = async function () {
  this.child = spawnChild();
  await waitUntilHealthy();
};

Sidecar.prototype.stop = async function () {
  if (!this.starting) return;
  await this.starting.catch(() => {});
  this.child.kill();
  this.starting = null;
};

module.exports = { sidecar: new Sidecar(), children };
