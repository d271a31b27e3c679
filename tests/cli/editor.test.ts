import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { Editor } from '../../src/cli/prompt/editor.ts';
import { History } from '../../src/cli/prompt/history.ts';
import { Keyboard } from '../../src/cli/prompt/keyboard.ts';
import { isComplete } from '../../src/cli/prompt/prompt.ts';
import { Screen } from '../../src/cli/prompt/screen.ts';
import { temporaryFolder } from '../support/environment.ts';

const [UP, DOWN, LEFT, BACKSPACE] = ['\x1b[A', '\x1b[B', '\x1b[D', '\x7f'];
const paste = (text) => `\x1b[200~${text}\x1b[201~`;
const ROUTINE = 'CREATE FUNCTION f() RETURNING INT;\nRETURN 1;\nEND FUNCTION;';

/** What an editor gives for these keys, and what it draws. */
async function type(keys) {
  const input = new PassThrough();
  let drawn = '';
  const screen = new Screen({ write: (text) => (drawn += text) });
  const complete = () => assert.fail('Nothing is to be completed.');
  const language = { isComplete, complete };
  const editor = new Editor(new Keyboard(input), screen, new History(undefined), language);
  input.end(keys);
  const inputs = [];
  for (let text; (text = await editor.read('> ')) !== undefined;) inputs.push(text);
  return { inputs, drawn };
}

for (const [name, keys, expected] of [
  ['an SPL body runs at its END', `${ROUTINE}\r`, [ROUTINE]],
  ['a semicolon in a string ends nothing', "SELECT ';\r';\r", ["SELECT ';\n';"]],
  ['COPY waits for its data', 'COPY t FROM STDIN;\r1\r\\.\r', ['COPY t FROM STDIN;\n1\n\\.']],
  ['a command needs no semicolon', '\\d t\rquit\r', ['\\d t', 'quit']],
  [
    'an earlier line is edited',
    `SELECT 1\rFROM t${UP}\x05 + 2${DOWN};\r`,
    ['SELECT 1 + 2\nFROM t;'],
  ],
  [
    'many lines are recalled as one entry',
    `${ROUTINE}\r${UP}${UP}${LEFT}${BACKSPACE}2\r`,
    [ROUTINE, ROUTINE.replace('1', '2')],
  ],
  [
    'history is searched',
    'SELECT a;\rSELECT b;\r\x12t A\r',
    ['SELECT a;', 'SELECT b;', 'SELECT a;'],
  ],
  ['Ctrl-C clears every line', 'SELECT\r1\x03SELECT 2;\r', ['', 'SELECT 2;']],
  ['a character is deleted whole', `x👩‍👧e\u0301${BACKSPACE}${BACKSPACE};\r`, ['x;']],
  ['a marked paste is one input', `${paste('a;\r\n\tb\t;\r')}\r`, ['a;\n\tb\t;\n']],
  ['an unmarked paste keeps its tabs', 'a\tb;\r\nc;\r\n', ['a\tb;', 'c;']],
]) {
  test(name, async () => assert.deepEqual((await type(keys)).inputs, expected));
}

test('pasted escape sequences are kept as text, and drawn spelt out', async () => {
  const { inputs, drawn } = await type(`${paste("SELECT '\x1b]0;x\x07\x1b[2J';")}\r`);
  assert.deepEqual(inputs, ["SELECT '\x1b]0;x\x07\x1b[2J';"]);
  assert.ok(drawn.includes(String.raw`'\x1b]0;x\x07\x1b[2J'`) && !drawn.includes('\x1b[2J'));
});

test('the cursor is placed by cells, and a tall input is drawn in part', () => {
  let drawn = '';
  const screen = new Screen({ columns: 8, rows: 3, write: (text) => (drawn = text) });
  screen.draw('> ', '港港港x', 3);
  assert.equal(drawn, '\r\x1b[J> 港港\r\n港x\r\x1b[2C');
  screen.draw('> ', '1\n2\n3\n4\n5', 4);
  assert.equal(drawn, '\x1b[1A\r\x1b[J...> 2\r\n...> 3\r\n...> 4\x1b[1A\r\x1b[5C');
});

test('the history file is for its owner alone, and holds no password', () => {
  const path = join(temporaryFolder({ history: '"old;"\n{damaged\n' }), 'history');
  fs.chmodSync(path, 0o644);
  const history = new History(path);
  for (const entry of [
    "CREATE USER ann WITH PASSWORD 'swordfish';",
    "create user ann with pasword 'swordfish';",
    "SET USER PASSWORD OLD 'a'\nNEW 'swordfish';",
    "CONNECT TO 'main' USER 'ann' USING 'swordfish';",
    '!psql postgres://ann:swordfish@localhost/main',
    ROUTINE,
  ]) {
    history.add(entry);
  }
  assert.equal(history.entries.length, 7);
  assert.deepEqual(new History(path).entries, ['old;', ROUTINE]);
  assert.equal(fs.statSync(path).mode & 0o777, 0o600);
});
