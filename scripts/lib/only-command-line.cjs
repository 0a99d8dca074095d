// Many of the command line's tests lie among those of the engine, which is the same on every system and slow.

function isKept({ file, body }) {
  return /[\\/]unit[\\/](cli[\\/]|scripts\.test)/.test(file) || /\bwdn(With)?\(/.test(body);
}

function prune(suite) {
  suite.tests = suite.tests.filter(isKept);
  suite.suites.forEach(prune);
}

/** Mocha then runs only test/unit/cli, the scripts' tests, and each other test that calls `wdn`. */
exports.mochaHooks = {
  beforeAll() {
    prune(this.test.parent);
  },
};
