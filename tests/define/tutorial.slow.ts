import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT, temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

/** Runs a `$ scabbard` line. Its output must hold the lines below it, where `...` is anything. */
async function runCommand(block, cwd) {
  const [command, ...expected] = block.trimEnd().split('\n');
  const words = [...command.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  assert.deepEqual(words.slice(0, 2), ['$', 'scabbard']);
  const { status, stdout, stderr } = await scabbard(words.slice(2), { cwd });
  assert.equal(status, block.includes('FAILED') ? 1 : 0, stdout + stderr);

  let position = 0;
  for (const part of expected.join('\n').split('...')) {
    position = stdout.indexOf(part, position);
    assert.ok(position >= 0, `${command}\nprinted\n${stdout}\nwhich lacks\n${part}`);
  }
}

function applyDiff(block, path) {
  const [before, after] = block.split('\n').map((line) => line.slice(1));
  const text = fs.readFileSync(path, 'utf8');
  assert.ok(text.includes(before), before);
  fs.writeFileSync(path, text.replace(before, after));
}

test('the tutorial does what it says', async () => {
  const page = fs.readFileSync(join(ROOT, 'docs', 'tutorial.md'), 'utf8');
  const cwd = temporaryFolder();
  for (const [, language, file, block] of page.matchAll(/^```(\w+) ?(\S*)\n([^]*?)^```/gm)) {
    if (language === 'console') await runCommand(block, cwd);
    else if (language === 'diff') applyDiff(block, join(cwd, file));
    else fs.appendFileSync(join(cwd, file), block);
  }
  assert.ok(fs.existsSync(join(cwd, 'suffix-failure-1.out')), 'The page was followed to its end.');
});
