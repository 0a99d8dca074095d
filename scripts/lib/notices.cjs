const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

function noticeOf(folder) {
  const { name, version, license, author, licenses } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const stated = `Licence: ${license ?? licenses[0].type}\nAuthor: ${author?.name ?? author}`;
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : stated}\n`;
}

/** The licence of every package that has code in a bundle, from esbuild's metafiles. */
exports.noticesFor = (metafiles) => {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return ['WDN bundles these libraries.\n', ...[...folders].sort().map(noticeOf)].join(
    `\n${'-'.repeat(78)}\n\n`,
  );
};
