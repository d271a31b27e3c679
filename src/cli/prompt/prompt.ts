/** The interactive loop of `scabbard sql`. */
import { formatFailure } from '../output/messages.ts';
import { complain, visible } from '../output/visible.ts';
import { connectionEnded, type ScriptRunner } from '../script/script-runner.ts';
import { readStatements } from '../script/statements.ts';
import type { Workspace } from '../script/workspace.ts';
import { UserError } from '../user-error.ts';
import { Completer } from './completion.ts';
import { Editor } from './editor.ts';
import { History, historyPath } from './history.ts';
import { Keyboard } from './keyboard.ts';
import { Screen } from './screen.ts';

const MARK_PASTES = '\x1b[?2004h';
const STOP_MARKING_PASTES = '\x1b[?2004l';

/** What people try first, and mean as a command although it has no backslash. */
const BARE_COMMAND = /^\s*(?:(quit|exit)|help|\?)\s*;?\s*$/i;
/** Asking for the name after every statement would disturb what DBINFO says of the last one. */
const MAY_CHANGE_DATABASE = /\b(DATABASE|DISCARD)\b/i;

/** `undefined` unless a person is at a terminal that can be drawn on. */
export function findScreen(): Screen | undefined {
  if (!process.stdin.isTTY || process.env.TERM === 'dumb') return undefined;
  const output = [process.stdout, process.stderr].find((stream) => stream.isTTY);
  return output && new Screen(output);
}

/** Reads statements from a terminal and runs each as soon as it is complete. */
export async function runPrompt(
  runner: ScriptRunner,
  screen: Screen,
  connectedTo: string,
): Promise<void> {
  const restore = (): void => {
    screen.output.write(STOP_MARKING_PASTES);
    process.stdin.setRawMode(false);
  };
  // Raw mode lasts while statements run, so that Ctrl-C is a key and not the end of the process.
  process.stdin.setRawMode(true);
  process.once('exit', restore);
  screen.output.write(`${MARK_PASTES}Connected to ${visible(connectedTo)}.\n`);
  screen.output.write('End a statement with a semicolon. \\? helps, Ctrl-D leaves.\n');
  try {
    await converse(runner, screen, new Keyboard(process.stdin));
  } finally {
    process.off('exit', restore);
    restore();
  }
}

async function converse(runner: ScriptRunner, screen: Screen, keyboard: Keyboard): Promise<void> {
  const { workspace } = runner;
  const { client } = workspace;
  const completer = new Completer((sql) => workspace.ask(sql));
  const editor = new Editor(keyboard, screen, new History(historyPath()), {
    isComplete,
    complete: (before, after) => completer.complete(before, after),
  });
  void client.lost.then(() => keyboard.end());

  let database = await currentDatabase(workspace);
  while (!runner.hasEnded) {
    const typed = await editor.read(`${database}${client.inTransaction ? '*' : ''}> `);
    if (typed === undefined) break;
    const bare = BARE_COMMAND.exec(typed);
    keyboard.onInterrupt = () => runner.cancel();
    await runner.run({ text: bare ? (bare[1] ? '\\q' : '\\?') : typed });
    keyboard.onInterrupt = undefined;
    completer.forget();
    if (MAY_CHANGE_DATABASE.test(typed)) database = await currentDatabase(workspace);
  }
  if (!client.isLost) return;
  complain(`error: ${formatFailure(await client.lost)}`);
  throw connectionEnded(client.inTransaction);
}

export function isComplete(text: string): boolean {
  return BARE_COMMAND.test(text) || readStatements(text).every((each) => each.isComplete);
}

async function currentDatabase(workspace: Workspace): Promise<string> {
  try {
    const [row] = await workspace.ask("SELECT DBINFO('dbname')");
    return row?.[0] ?? '';
  } catch (error) {
    if (error instanceof UserError) return '';
    throw error;
  }
}
