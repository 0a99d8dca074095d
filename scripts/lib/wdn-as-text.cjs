const { readFileSync } = require('node:fs');

// Gives unbundled tests what esbuild's text loader gives the bundles.
require.extensions['.wdn'] = (module, file) => {
  module.exports = readFileSync(file, 'utf8');
};
