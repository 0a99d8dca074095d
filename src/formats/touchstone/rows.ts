// The lines of a Touchstone file → its header and its rows of numbers.
import { TouchstoneError, type TouchstoneNote } from './error';
import { Header } from './header';
import { readNumbers } from './numbers';

export interface Row {
  line: number;
  /** The frequency, then pairs. */
  numbers: number[];
  /** From HFSS's comment after the row: a real and an imaginary part for each port. */
  portImpedances?: number[];
}

const NOISE_ROW_LENGTH = 5;

class RowReader {
  readonly warnings: TouchstoneNote[] = [];
  readonly header = new Header(this.warnings);
  readonly rows: Row[] = [];
  /** The line that says the data are not at the reference of the option line. */
  notRenormalizedAt?: number;
  private part: 'network' | 'information' | 'noise' | 'ended' = 'network';
  private unfinished?: Row;
  private hasWarnedOfRepeats = false;
  private everyLineHasThree = true;

  constructor(private readonly portsByName: number | undefined) {}

  readLine(whole: string, line: number): void {
    const mark = whole.indexOf('!');
    const text = (mark < 0 ? whole : whole.slice(0, mark)).trim();
    const keyword = text.startsWith('[') ? /^\[([^\]]*)\](.*)/.exec(text) : null;
    if (this.part === 'ended') return;
    if (keyword) this.readKeyword(keyword[1].trim().toLowerCase().replace(/\s+/g, ' '), keyword[2], line);
    else if (this.part === 'information') return;
    else if (text.startsWith('#')) this.header.readOptions(text.slice(1), line);
    else if (text && this.header.awaitsReference) this.header.addReferences(text, line);
    else if (text) this.readData(readNumbers(text, line), line);
    if (mark >= 0) this.readComment(whole.slice(mark + 1), line);
  }

  finish(lastLine: number): void {
    const { rows, header, unfinished } = this;
    if (header.portCount === 2 && this.everyLineHasThree && !header.isVersion2 && (unfinished ?? rows[0])) {
      throw new TouchstoneError(
        (rows[0] ?? unfinished).line,
        'These are the rows of a one-port. End the name in .s1p.',
      );
    }
    if (unfinished) throw this.wrongLength(unfinished, 'is cut off');
    if (rows.length === 0) throw new TouchstoneError(lastLine, 'The file has no network data.');
    if (!header.hasOptions) {
      this.warnings.push({
        line: 1,
        message: 'The file has no option line, so it is read as # GHz S MA R 50.',
      });
    }
    if (header.promised && header.promised.frequencies !== rows.length) {
      const message = `The file promises ${header.promised.frequencies} frequencies, but has ${rows.length}.`;
      if (rows.length < header.promised.frequencies) throw new TouchstoneError(header.promised.line, message);
      this.warnings.push({ line: header.promised.line, message });
    }
  }

  private get rowLength(): number {
    return this.header.portCount === 1 ? 3 : this.header.isTriangular ? 7 : 9;
  }

  private wrongLength({ line, numbers }: Row, fault: string): TouchstoneError {
    const kind = this.header.portCount === 1 ? 'one-port' : 'two-port';
    const message = `This row ${fault}: a ${kind}'s has ${this.rowLength} numbers, not ${numbers.length}.`;
    return new TouchstoneError(line, message);
  }

  private readKeyword(keyword: string, text: string, line: number): void {
    if (keyword === 'end information') this.part = 'network';
    else if (this.part === 'information') return;
    else if (keyword === 'begin information') this.part = 'information';
    else if (keyword === 'noise data') this.part = 'noise';
    else if (keyword === 'end') this.part = 'ended';
    else this.header.readKeyword(keyword, text, line);
  }

  private readComment(comment: string, line: number): void {
    if (/not renormali[sz]ed/i.test(comment)) this.notRenormalizedAt = line;
    const listed = /^\s*Port Impedance([-+.\de\s]+)$/i.exec(comment);
    const row = this.unfinished ?? this.rows.at(-1);
    if (listed && row) row.portImpedances = listed[1].trim().split(/\s+/).map(Number);
  }

  private readData(numbers: number[], line: number): void {
    const { header, rows } = this;
    if (!header.portCount) header.setPortCount(this.portsByName ?? (numbers.length === 3 ? 1 : 2), line);
    const previous = rows.at(-1)?.numbers[0] ?? -Infinity;
    const looksLikeNoise = header.portCount === 2 && numbers.length === NOISE_ROW_LENGTH;
    if (looksLikeNoise && !this.unfinished && numbers[0] <= previous) this.part = 'noise';
    if (this.part === 'noise') {
      if (looksLikeNoise) return;
      throw new TouchstoneError(
        line,
        'Noise data have begun, or a frequency has fallen, but this is no noise row.',
      );
    }

    this.everyLineHasThree &&= numbers.length === 3;
    const row = this.unfinished ?? { line, numbers: [] };
    if (row.numbers.length + numbers.length > this.rowLength) {
      throw this.unfinished
        ? this.wrongLength(row, 'is cut off')
        : this.wrongLength({ line, numbers }, 'is too long');
    }
    row.numbers = row.numbers.concat(numbers);
    this.unfinished = row.numbers.length < this.rowLength ? row : undefined;
    if (!this.unfinished) this.addRow(row, previous);
  }

  private addRow(row: Row, previous: number): void {
    const [frequency] = row.numbers;
    if (frequency < 0) throw new TouchstoneError(row.line, 'A frequency cannot be negative.');
    if (frequency < previous)
      throw new TouchstoneError(row.line, `The frequency falls from ${previous} to ${frequency}.`);
    if (frequency > previous) return void this.rows.push(row);
    // A segmented sweep repeats the frequency at which two segments meet.
    if (this.header.promised) this.header.promised.frequencies--;
    if (this.hasWarnedOfRepeats) return;
    this.hasWarnedOfRepeats = true;
    this.warnings.push({ line: row.line, message: 'A frequency is repeated. Only its first row is used.' });
  }
}

export type Rows = Pick<RowReader, 'header' | 'rows' | 'warnings' | 'notRenormalizedAt'>;

export function readRows(text: string, portsByName: number | undefined): Rows {
  const reader = new RowReader(portsByName);
  let line = 0;
  // Not split at once: a file of line ends alone would make an array of millions.
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) reader.readLine(content, ++line);
  reader.finish(Math.max(1, line - 1));
  return reader;
}
