import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { compile } from '../../src/language/compile';
import { distance, fixture, structuresIn } from '../unit/support/helpers';
import { PAST_LIMITS } from '../unit/support/limit-cases';
import { report } from './report';
import { library, measure, measureTogether } from './support';

const WORKLOADS = structuresIn('test', 'fixtures', 'speed');
/** Debian's packages belong to the system's Python, which need not be the first on PATH. */
const python = ['/usr/bin/python3', 'python3', 'python'].find(
  (name) => spawnSync(name, ['-c', 'import numpy']).status === 0,
);

function runPeers(text) {
  const { elements, sweep, substrate } = compile(text).structure;
  const parts = elements.map((element) => ({
    ...(element.elements?.[0] ?? element),
    isStub: element.kind === 'stub',
  }));
  const { stdout, stderr, status } = spawnSync(python, [join(__dirname, 'peers.py')], {
    input: JSON.stringify({ ...sweep, substrate, parts }),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

describe('text to S-parameters', () => {
  for (const name of WORKLOADS) {
    it(name, () => {
      const text = fixture('speed', `${name}.wdn`);
      const { milliseconds } = measure(text);
      report('WDN', milliseconds, 'ms');
      const peers = python ? runPeers(text) : {};
      // The peers do not round delays to whole sections.
      const exact = library.analyze(text, { model: 'physical' });
      for (const peerName of ['numpy', 'scikit-rf']) {
        const peer = peers[peerName];
        if (!peer) {
          console.log(`      ${peerName} is not installed, so it is skipped.`);
          continue;
        }
        const difference = Math.max(
          ...['s11', 's21', 's22'].flatMap((s) => peer[s].map((value, i) => distance(value, exact[s][i]))),
        );
        assert.ok(difference < 1e-6, `${peerName} differs by ${difference}`);
        const hasTarget = peerName === 'numpy' && !name.startsWith('stub');
        const target = hasTarget ? { atLeast: name.endsWith('ideal') ? 3 : 5 } : {};
        const what = `${peerName} ${peer.version}: ${peer.milliseconds.toFixed(1)} ms, ΔS ${difference.toExponential(0)}`;
        report(what, peer.milliseconds / milliseconds, '×', target);
      }
    });
  }
});

describe('ten times the size', () => {
  const larger = {
    points: (text) => text.replace(/points=(\d+)1/, 'points=$101'),
    // Each copy has its own widths and impedances, so that none is computed once for all.
    segments: (text) =>
      text.replace(/^(line|stub)[^]*/m, (path) =>
        Array.from({ length: 10 }, (_, copy) =>
          path.replace(/([wz])=([\d.]+)/g, (_, key, value) => `${key}=${(+value + copy * 1e-5).toFixed(5)}`),
        ).join(''),
      ),
  };
  for (const name of WORKLOADS.filter((workload) => !workload.startsWith('stub'))) {
    it(name, () => {
      const text = fixture('speed', `${name}.wdn`);
      const texts = [text, ...Object.values(larger).map((enlarge) => enlarge(text))];
      for (const form of ['typed arrays', 'pairs']) {
        const [small, ...large] = measureTogether(texts, form);
        Object.keys(larger).forEach((what, index) => {
          const { milliseconds, bytes } = large[index];
          report(
            `${what}, as ${form}: ${milliseconds.toFixed(1)} ms`,
            milliseconds / small.milliseconds,
            '×',
            { atMost: 12 },
          );
          if (form === 'pairs') report(`${what}: memory`, bytes / small.bytes, '×', { atMost: 12 });
        });
      }
    });
  }

  it('four traces of [re, im] pairs from a plain loop', () => {
    const [small, large] = measureTogether(['10001', '100001'], 'bare pairs');
    report(`points: ${large.milliseconds.toFixed(1)} ms`, large.milliseconds / small.milliseconds, '×');
  });
});

describe('a text past a limit', () => {
  it('gets its diagnostic', () => {
    for (const [limit, [text, message]] of Object.entries(PAST_LIMITS)) {
      const start = performance.now();
      assert.match(library.check(text)[0].message, message);
      report(limit, performance.now() - start, 'ms', { atMost: 1000 });
    }
  });
});
