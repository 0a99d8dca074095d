import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkScripts } from './polynomial-cases';
import { PYTHON, run } from './programs';

const DRIVER = `import json, runpy, types, warnings
import matplotlib
matplotlib.use('Agg')
import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import freqz

plt.show = lambda: plt.savefig('plot.png')
with warnings.catch_warnings(record=True) as caught:
    script = types.SimpleNamespace(**runpy.run_path('plotted.py'))
numbers = lambda values: [float(one) if np.isfinite(one) else None for one in values]
pairs = lambda trace: [numbers([one.real, one.imag]) for one in trace]
axes = plt.gca()
[line] = [one for one in axes.lines if one.get_label() == 'S21']
found = {
    'warning': ' '.join(str(one.message) for one in caught),
    'f': numbers(script.f), 's11': pairs(script.S11), 's21': pairs(script.S21), 's22': pairs(script.S22),
    'x': numbers(line.get_xdata()), 'y': numbers(line.get_ydata()),
    'scale': axes.get_xscale(), 'title': axes.get_title().replace('\\\\$', '$'),
}
if script.F22.size < 1e4:
    found['freqz'] = pairs(freqz(script.F12, script.F22, script.f, fs=script.Fsm)[1])
print(json.dumps(found))
`;

describe('Python', () => {
  checkScripts('python', (folder, script) => {
    writeFileSync(join(folder, 'plotted.py'), script);
    return JSON.parse(run(folder, PYTHON, '-c', DRIVER).stdout);
  });
});
