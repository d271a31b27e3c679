import { createInterface } from 'node:readline';
import type { ScriptRunner } from './script/script-runner.ts';
import { readStatements } from './script/statements.ts';

const FIRST_PROMPT = 'sql> ';
const NEXT_PROMPT = '...> ';
const QUIT = /^\s*(\\q|quit|exit)\s*;?\s*$/i;
const ASKS_FOR_HELP = /^\s*(\\.*|help\s*;?\s*)$/i;
const HELP =
  'Type SQL and end it with a semicolon; \\q leaves. There are no other commands: to list the ' +
  'tables, run SELECT tabname FROM systables WHERE tabid >= 100;';
const NOTHING = /^\s*(--.*|;)?$/;

/** Reads statements from a terminal and runs each as soon as it is complete. */
export async function runPrompt(runner: ScriptRunner, connectedTo: string): Promise<void> {
  console.log(`Connected to ${connectedTo}.`);
  console.log('End a statement with a semicolon. Ctrl-C cancels, Ctrl-D leaves.');

  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  let typed = '';
  let isRunning = false;
  let isClosed = false;
  // Pasted lines are on the screen already, so a prompt for them would land in the wrong place.
  let linesAhead = 0;
  const showPrompt = (): void => {
    if (isClosed || linesAhead > 0) return;
    terminal.setPrompt(typed === '' ? FIRST_PROMPT : NEXT_PROMPT);
    terminal.prompt(true);
  };

  terminal.on('line', () => linesAhead++);
  terminal.on('close', () => (isClosed = true));
  terminal.on('SIGINT', () => {
    if (isRunning) return runner.cancel();
    typed = '';
    terminal.write(null, { ctrl: true, name: 'e' });
    terminal.write(null, { ctrl: true, name: 'u' });
    process.stdout.write('^C\n');
    showPrompt();
  });

  try {
    showPrompt();
    for await (const line of terminal) {
      linesAhead--;
      if (typed === '' && QUIT.test(line)) return;
      if (typed === '' && ASKS_FOR_HELP.test(line)) console.log(HELP);
      else if (typed !== '' || !NOTHING.test(line)) typed += `${line}\n`;
      if (readStatements(typed).at(-1)?.isComplete) {
        isRunning = true;
        await runner.run({ text: typed });
        isRunning = false;
        typed = '';
      }
      showPrompt();
    }
    process.stdout.write('\n');
  } finally {
    terminal.close();
  }
}
