/** The text of a trigger's actions: where it begins, and what a RENAME makes of it. */
import type { IToken } from 'chevrotain';
import type { Relation, Trigger } from '../../catalog/objects.ts';
import type { CreateTrigger } from '../../parser/ast/schema.ts';
import { tokenize, type ParseOptions } from '../../parser/lexer.ts';
import { Delimited, Quoted, unquote } from '../../parser/tokens.ts';
import { replaceTokens } from '../bind/stored-text.ts';

const BEFORE_A_TABLE = ['insert into', 'update', 'delete', 'from', 'join'];
const STATEMENT_WORDS = ['insert', 'update', 'delete', 'execute'];

export function actionsText({ text }: CreateTrigger, options: ParseOptions): string {
  const { tokens } = tokenize(text, options);
  const words = tokens.map(({ image }) => image.toLowerCase());
  const start = words.findIndex((_, at) =>
    /^(for each row|(before|after) (\(|when))/.test(words.slice(at, at + 3).join(' ')),
  );
  return text.slice(tokens[start]!.startOffset, tokens[words.lastIndexOf(')')]!.startOffset + 1);
}

/**
 * Renames what can only be the trigger's own table, and the columns that can only be its own:
 * those that are qualified, and those after EXECUTE ... INTO.
 */
export function renamedActions(trigger: Trigger, before: Relation, after: Relation): string {
  const { tokens } = tokenize(trigger.actions, trigger);
  const words = tokens.map(wordOf);
  const qualifiers = [before.name, trigger.oldName, trigger.newName];
  const targets = intoTargets(words);
  const isTable = (at: number): boolean => {
    if (words[at + 1] === '.') return before.columns.some(({ name }) => name === words[at + 2]);
    const start = words[at - 1] === '.' ? at - 2 : at;
    const leads = [words[start - 1], `${words[start - 2]} ${words[start - 1]}`];
    return BEFORE_A_TABLE.some((lead) => leads.includes(lead));
  };
  const isColumn = (at: number): boolean =>
    words[at - 1] === '.' ? qualifiers.includes(words[at - 2]) : targets.has(at);

  const renamed = new Map<IToken, string>();
  words.forEach((word, at) => {
    const position = before.columns.findIndex(({ name }) => name === word);
    let name = word;
    if (word === before.name && isTable(at)) name = after.name;
    else if (position >= 0 && isColumn(at)) name = after.columns[position]!.name;
    if (name !== word) renamed.set(tokens[at]!, spelling(name));
  });
  return replaceTokens(trigger.actions, tokens, (token) => renamed.get(token));
}

function spelling(name: string): string {
  return /^[a-z_][a-z\d_$]*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

function wordOf(token: IToken): string {
  if (token.tokenType === Delimited) return unquote(token);
  return token.tokenType === Quoted ? token.image : token.image.toLowerCase();
}

/** The positions of the words that end the names after EXECUTE ... INTO. */
function intoTargets(words: readonly string[]): Set<number> {
  const targets = new Set<number>();
  words.forEach((word, start) => {
    if (word !== 'into' || words[start - 1] === 'insert') return;
    for (let at = start + 1; !STATEMENT_WORDS.includes(words[at]!); at += 2) {
      if (words[at + 1] !== '.') targets.add(at);
      if (words[at + 1] !== '.' && words[at + 1] !== ',') break;
    }
  });
  return targets;
}
