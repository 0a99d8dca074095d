// Bytes ↔ text, for files as editors and instruments save them.

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  text: string;
  encoding: Encoding;
  hasByteOrderMark: boolean;
}

/** Bytes 0x80–0x9F. Node 20's TextDecoder reads them as Latin-1, so they are mapped here. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Text in UTF-16 without a mark shows by the zero byte of every ASCII character. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 5) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function markedEncoding([first, second, third]: Uint8Array): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = markedEncoding(bytes.subarray(0, 3));
  const encoding = marked ?? unmarkedUtf16(bytes) ?? 'utf-8';
  try {
    const fatal = !marked && encoding === 'utf-8';
    return { text: new TextDecoder(encoding, { fatal }).decode(bytes), encoding, hasByteOrderMark: !!marked };
  } catch {
    const text = new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]);
    return { text, encoding: 'windows-1252', hasByteOrderMark: false };
  }
}

/** The way back from `decodeText`, for text that adds nothing but ASCII to what was decoded. */
export function encodeText({ text, encoding, hasByteOrderMark }: DecodedText): Uint8Array {
  const marked = hasByteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  if (encoding === 'windows-1252') {
    return Uint8Array.from(marked, (character) => {
      const high = WINDOWS_1252_HIGH.indexOf(character);
      return high < 0 ? character.charCodeAt(0) : 0x80 + high;
    });
  }
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(2 * index, marked.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
