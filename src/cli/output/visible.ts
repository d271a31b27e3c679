/** Text from data, names and messages is shown on a terminal, and must never steer it. */
import stringWidth from 'string-width';

/** Controls, line and paragraph separators, and what overrides the direction of writing. */
const STEERING = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** For a single line: every character that could steer a terminal is spelt out, as `\x1b`. */
export function visible(text: string): string {
  return text.replace(STEERING, spell);
}

/** As `visible`, but line feeds and tabs stay. */
export function visibleLines(text: string): string {
  return text.replace(STEERING, (found) => ('\n\t'.includes(found) ? found : spell(found)));
}

/** Writes an error, a warning or a remark to standard error. */
export function complain(message: string): void {
  console.error(visibleLines(message));
}

/** In the cells of a terminal. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

function spell(character: string): string {
  const hex = character.charCodeAt(0).toString(16);
  return hex.length > 2 ? `\\u${hex}` : `\\x${hex.padStart(2, '0')}`;
}
