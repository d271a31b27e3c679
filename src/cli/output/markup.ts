import { visibleLines } from './visible.ts';

/** Text for an element or a quoted attribute of HTML or XML, neither of which takes controls. */
export function escapeMarkup(text: string): string {
  return visibleLines(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
