const GRAPHEMES = new Intl.Segmenter();
/** No grapheme that a person types is longer. */
const GRAPHEME_REACH = 32;

/** What has been typed, of one line or many, and where the cursor is in it. */
export class InputText {
  text = '';
  cursor = 0;
  /** What was cut last, for Ctrl-Y. */
  clipboard = '';

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  get lineStart(): number {
    return this.before.lastIndexOf('\n') + 1;
  }

  get lineEnd(): number {
    const end = this.text.indexOf('\n', this.cursor);
    return end < 0 ? this.text.length : end;
  }

  get previousCharacter(): number {
    const last = [...GRAPHEMES.segment(this.before.slice(-GRAPHEME_REACH))].at(-1);
    return this.cursor - (last?.segment.length ?? 0);
  }

  get nextCharacter(): number {
    const [first] = GRAPHEMES.segment(this.after.slice(0, GRAPHEME_REACH));
    return this.cursor + (first?.segment.length ?? 0);
  }

  get previousWord(): number {
    const words = [...this.before.matchAll(/[\p{L}\p{N}_]+/gu)];
    return words.at(-1)?.index ?? 0;
  }

  get nextWord(): number {
    return this.cursor + /^[^\p{L}\p{N}_]*[\p{L}\p{N}_]*/u.exec(this.after)![0].length;
  }

  set(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  insert(text: string): void {
    this.set(this.before + text + this.after, this.cursor + text.length);
  }

  /** Removes what is between the cursor and another place, on either side of it. */
  deleteTo(place: number): string {
    const [from, to] = [Math.min(place, this.cursor), Math.max(place, this.cursor)];
    const removed = this.text.slice(from, to);
    this.set(this.text.slice(0, from) + this.text.slice(to), from);
    return removed;
  }

  cutTo(place: number): void {
    this.clipboard = this.deleteTo(place) || this.clipboard;
  }

  /** Goes to the same column of the line above or below. False if there is no such line. */
  moveLine(step: -1 | 1): boolean {
    const target = step < 0 ? this.lineStart - 1 : this.lineEnd + 1;
    if (target < 0 || target > this.text.length) return false;
    const column = [...GRAPHEMES.segment(this.text.slice(this.lineStart, this.cursor))].length;
    this.cursor = target;
    this.cursor = this.lineStart;
    for (let at = 0; at < column && this.cursor < this.lineEnd; at++) {
      this.cursor = this.nextCharacter;
    }
    return true;
  }
}

export function graphemesOf(line: string): string[] {
  if (/^[ -~]*$/.test(line)) return [...line];
  return Array.from(GRAPHEMES.segment(line), ({ segment }) => segment);
}
