const ASCII = /^[ -~]*$/;

/** The form in which two words are compared: no case, and one code point for µ and for Ω. */
export function fold(word: string): string {
  return ASCII.test(word) ? word.toLowerCase() : word.normalize('NFKC').toUpperCase().toLowerCase();
}

/** Edits from `a` to `b`, where a swap of neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j] + 1,
        row[j - 1] + 1,
        previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? twoBack[j - 2] + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}

/** These two bound the cost of a file with very many mistakes and very many names. */
const LONGEST_WORD = 32;
const MOST_CANDIDATES = 100;

/** The candidate that `word` most likely meant, if any is close to it or begins with it. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = fold(word);
  let best: string | undefined;
  let bestDistance = typed.length > 4 ? 3 : 2;
  let begun: string | undefined;
  let tried = 0;
  for (const candidate of candidates) {
    if (tried++ === MOST_CANDIDATES) break;
    if (fold(candidate).startsWith(typed)) begun ??= candidate;
    if (Math.abs(candidate.length - typed.length) >= bestDistance) continue;
    const distance = editDistance(typed, fold(candidate));
    // One letter is one edit from any other, which is no likeness.
    if (distance < bestDistance && distance < Math.max(typed.length, candidate.length)) {
      [best, bestDistance] = [candidate, distance];
    }
  }
  return (typed.length < 3 ? begun : undefined) ?? best ?? begun;
}

/** A user's text for a message: in quotes, cut short, and with control characters made visible. */
export function quoted(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  const codePoint = (character: string): string =>
    `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return `"${shown.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, codePoint)}"`;
}

/** "a, b or c" */
export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}
