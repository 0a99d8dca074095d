import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const manifest = {
  publisher: 'wdn',
  name: 'first-file',
  displayName: 'First file of npm start',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  main: 'main.js',
  activationEvents: ['onStartupFinished'],
};

const programFor = (file) => `const { Uri, window } = require('vscode');
exports.activate = () => {
  if (window.tabGroups.all.every(({ tabs }) => tabs.length === 0))
    void window.showTextDocument(Uri.file(${JSON.stringify(file)}), { preview: false });
};
`;

/**
 * Has a served VS Code open `file` in each window that starts with no tabs, through a small extension. An `openFile`
 * in the address would stay there, and VS Code restores no tabs while it does.
 */
export function openFirst(extensionsFolder, file) {
  const { publisher, name, version } = manifest;
  const folder = join(extensionsFolder, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, manifest.main), programFor(file));

  // VS Code loads only the extensions in this list.
  const list = join(extensionsFolder, 'extensions.json');
  const entry = {
    identifier: { id: `${publisher}.${name}` },
    version,
    location: { scheme: 'file', path: decodeURIComponent(pathToFileURL(folder).pathname) },
    relativeLocation: name,
  };
  writeFileSync(list, JSON.stringify([...JSON.parse(readFileSync(list, 'utf8')), entry]));
}
