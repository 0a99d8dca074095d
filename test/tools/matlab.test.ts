import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkScripts } from './polynomial-cases';
import { run } from './programs';

const DRIVER = `set(0, 'defaultfigurevisible', 'off');
warning('off', 'Octave:gnuplot-graphics');
lastwarn('');
plotted;
found.warning = lastwarn();
pairs = @(trace) num2cell([real(trace(:)), imag(trace(:))], 2);
found.f = num2cell(f);
found.s11 = pairs(S11);
found.s21 = pairs(S21);
found.s22 = pairs(S22);
if numel(F22) < 1e4 && numel(f) > 1
  found.freqz = pairs(freqz(F12, F22, f, Fsm));
end
line = findobj(gca, 'displayname', 'S21');
found.x = num2cell(get(line, 'xdata'));
found.y = num2cell(get(line, 'ydata'));
found.scale = get(gca, 'xscale');
found.title = get(get(gca, 'title'), 'string');
print('-dpngcairo', 'plot.png');
file = fopen('found.json', 'w');
fputs(file, jsonencode(found));
fclose(file);
`;

describe('Octave', () => {
  checkScripts('matlab', (folder, script) => {
    writeFileSync(join(folder, 'plotted.m'), script);
    writeFileSync(join(folder, 'driver.m'), DRIVER);
    const { stderr } = run(folder, 'octave-cli', '--norc', '--no-history', 'driver.m');
    assert.doesNotMatch(stderr, /gnuplot>/);
    return JSON.parse(readFileSync(join(folder, 'found.json'), 'utf8'));
  });
});
