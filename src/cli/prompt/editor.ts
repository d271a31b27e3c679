import { visible, widthOf } from '../output/visible.ts';
import type { History } from './history.ts';
import { InputText } from './input-text.ts';
import type { Keyboard, Keystroke } from './keyboard.ts';
import type { Screen } from './screen.ts';

export interface Completions {
  /** The text before the cursor that a candidate would replace. */
  readonly prefix: string;
  readonly candidates: readonly string[];
}

/** What the editor needs to know of the language that is typed into it. */
export interface Language {
  /** Whether Enter ends the input, or only a line of it. */
  isComplete(text: string): boolean;
  complete(before: string, after: string): Promise<Completions>;
}

const MOST_CANDIDATES_SHOWN = 120;

type Edit = (input: InputText) => unknown;

const EDITS_BY_KEYS: readonly [keys: string[], edit: Edit][] = [
  [['left', 'ctrl-b'], (input) => (input.cursor = input.previousCharacter)],
  [['right', 'ctrl-f'], (input) => (input.cursor = input.nextCharacter)],
  [['ctrl-left', 'alt-left', 'alt-b'], (input) => (input.cursor = input.previousWord)],
  [['ctrl-right', 'alt-right', 'alt-f'], (input) => (input.cursor = input.nextWord)],
  [['home', 'ctrl-a'], (input) => (input.cursor = input.lineStart)],
  [['end', 'ctrl-e'], (input) => (input.cursor = input.lineEnd)],
  [['backspace'], (input) => input.deleteTo(input.previousCharacter)],
  [['delete', 'ctrl-d'], (input) => input.deleteTo(input.nextCharacter)],
  [['ctrl-w', 'alt-backspace'], (input) => input.cutTo(input.previousWord)],
  [['alt-d'], (input) => input.cutTo(input.nextWord)],
  [['ctrl-u'], (input) => input.cutTo(input.lineStart)],
  [['ctrl-k'], (input) => input.cutTo(Math.max(input.lineEnd, input.nextCharacter))],
  [['ctrl-y'], (input) => input.insert(input.clipboard)],
  [['return', 'alt-return'], (input) => input.insert('\n')],
];
const EDITS = new Map(EDITS_BY_KEYS.flatMap(([keys, edit]) => keys.map((key) => [key, edit])));

/** Edits an input of any number of lines as one text, which is also one entry of the history. */
export class Editor {
  private readonly input = new InputText();
  private prompt = '';
  /** The history as it is being edited, and last the new input. */
  private drafts: string[] = [];
  private draftIndex = 0;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly screen: Screen,
    private readonly history: History,
    private readonly language: Language,
  ) {}

  /** Gives an empty text after Ctrl-C, and `undefined` at the end of the input. */
  async read(prompt: string): Promise<string | undefined> {
    const { input, history } = this;
    this.prompt = prompt;
    this.drafts = [...history.entries, ''];
    this.draftIndex = history.entries.length;
    input.set('');

    for (;;) {
      let key = await this.nextKey(prompt);
      if (key.name === 'ctrl-r') key = await this.search();
      if (key.name === 'end-of-input' || (key.name === 'ctrl-d' && input.text === '')) {
        this.screen.leave(prompt, input.text);
        return undefined;
      }
      if (key.name === 'ctrl-c') {
        this.screen.leave(prompt, `${input.text}^C`);
        history.remember(input.text);
        return '';
      }
      if (key.name === 'return' && this.language.isComplete(input.text)) {
        this.screen.leave(prompt, input.text.trimEnd());
        history.add(input.text.trimEnd());
        return input.text;
      }
      await this.obey(key);
    }
  }

  private nextKey(prompt: string): Promise<Keystroke> {
    if (!this.keyboard.hasMore) this.screen.draw(prompt, this.input.text, this.input.cursor);
    return this.keyboard.next();
  }

  private async obey({ name, text }: Keystroke): Promise<void> {
    const { input } = this;
    if (text !== undefined) input.insert(text);
    else if (name === 'tab') await this.complete();
    else if (name === 'ctrl-l') this.screen.clear();
    else if (name === 'ctrl-p' || name === 'pageup') this.recall(-1);
    else if (name === 'ctrl-n' || name === 'pagedown') this.recall(1);
    else if (name === 'up' || name === 'down') {
      const step = name === 'up' ? -1 : 1;
      if (!input.moveLine(step)) this.recall(step);
    } else EDITS.get(name)?.(input);
  }

  private recall(step: -1 | 1): void {
    const draft = this.drafts[this.draftIndex + step];
    if (draft === undefined) return;
    this.drafts[this.draftIndex] = this.input.text;
    this.draftIndex += step;
    this.input.set(draft);
  }

  /** Searches the history backwards as the user types. Gives the key that ended the search. */
  private async search(): Promise<Keystroke> {
    const { input, drafts } = this;
    drafts[this.draftIndex] = input.text;
    let wanted = '';
    let isFound = true;
    for (;;) {
      const key = await this.nextKey(`(${isFound ? 'search' : 'not found'}: ${wanted}) `);
      if (key.text !== undefined) wanted += key.text;
      else if (key.name === 'backspace') wanted = [...wanted].slice(0, -1).join('');
      else if (key.name !== 'ctrl-r') return key;

      const last = key.name === 'ctrl-r' ? this.draftIndex - 1 : this.draftIndex;
      const placeIn = (draft: string): number => draft.toLowerCase().indexOf(wanted.toLowerCase());
      const found = drafts.findLastIndex((draft, at) => at <= last && placeIn(draft) >= 0);
      isFound = found >= 0;
      if (!isFound) continue;
      this.draftIndex = found;
      input.set(drafts[found]!, placeIn(drafts[found]!));
    }
  }

  private async complete(): Promise<void> {
    const { input } = this;
    // With more keys right behind it, the tab was pasted by a terminal that does not mark pastes.
    const isIndent = input.before.slice(input.lineStart).trim() === '';
    if (isIndent || this.keyboard.hasMore) return input.insert('\t');

    const { prefix, candidates } = await this.language.complete(input.before, input.after);
    if (candidates.length === 0) return;
    const shared = candidates.reduce(commonStart);
    if (candidates.length === 1 || shared.length > prefix.length) {
      input.deleteTo(input.cursor - prefix.length);
      input.insert(shared);
    } else {
      this.screen.leave(this.prompt, input.text);
      this.screen.output.write(inColumns(candidates, this.screen.width));
    }
  }
}

function commonStart(left: string, right: string): string {
  let length = 0;
  while (length < left.length && left[length]!.toLowerCase() === right[length]?.toLowerCase()) {
    length++;
  }
  return left.slice(0, length);
}

function inColumns(candidates: readonly string[], width: number): string {
  const shown = candidates.slice(0, MOST_CANDIDATES_SHOWN).map((word) => visible(word.trim()));
  const cellWidth = Math.max(...shown.map(widthOf)) + 2;
  const perLine = Math.max(1, Math.floor(width / cellWidth));
  const lines: string[] = [];
  for (let at = 0; at < shown.length; at += perLine) {
    const cells = shown.slice(at, at + perLine);
    lines.push(cells.map((word) => word + ' '.repeat(cellWidth - widthOf(word))).join(''));
  }
  if (shown.length < candidates.length) lines.push(`and ${candidates.length - shown.length} more`);
  return lines.map((line) => `${line.trimEnd()}\r\n`).join('');
}
