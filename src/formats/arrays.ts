// Polynomials as source code. They are sparse, so each array is made of zeros and then filled in.
import type { Polynomials } from '../core/network/polynomials';

export const ARRAY_LANGUAGES = ['MATLAB', 'Python'] as const;

export function polynomialsAsCode(
  polynomials: Polynomials,
  language: (typeof ARRAY_LANGUAGES)[number],
): string {
  const highest = Math.max(...Object.values(polynomials).map((terms) => terms.at(-1)?.[0] ?? 0));
  const statements = Object.entries(polynomials).map(([name, terms]) => {
    const places = terms.map(([power]) => power + (language === 'MATLAB' ? 1 : 0)).join(', ');
    const values = terms.map(([, value]) => value).join(', ');
    return language === 'MATLAB'
      ? `${name} = zeros(1, ${highest + 1}); ${name}([${places}]) = [${values}];`
      : `${name} = np.zeros(${highest + 1}); ${name}[[${places}]] = [${values}]`;
  });
  const heading = 'Coefficients in rising powers of 1/z';
  return [
    ...(language === 'MATLAB' ? [`% ${heading}`] : [`# ${heading}`, 'import numpy as np']),
    ...statements,
    '',
  ].join('\n');
}
