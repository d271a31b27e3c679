/** Reads a script as it arrives, and gives the same statements however it was cut into pieces. */
import { setTimeout as delay } from 'node:timers/promises';
import { Decoder } from '../../files/decoding.ts';
import { withoutReturn } from '../../files/text-lines.ts';
import { asUserError, requireText, scriptDecoding } from './read-script.ts';
import type { EncodingOption, Script } from './read-script.ts';
import { readStatements, type Statement } from './statements.ts';

/** Some statements, and the part of the script that holds them. */
export interface ScriptPart {
  readonly script: Script;
  readonly statements: readonly Statement[];
}

/** An unfinished statement of this length is scanned again only if it doubles or input pauses. */
const LONG_STATEMENT = 256 * 1024;
const PAUSE_MS = 100;
/** The encoding shows in this many bytes. */
const HEAD_BYTES = 4;

export async function* streamScript(
  name: string,
  input: AsyncIterable<Buffer>,
  option: EncodingOption,
): AsyncGenerator<ScriptPart> {
  const blocks = decodeLines(name, input, option);
  let script = { name, text: '', linesBefore: 0 };
  /** What is before this, on the first line, has been given out. */
  let from = 0;
  let scannedLength = 0;

  for (let next = blocks.next(); ;) {
    const block = await next;
    if (block.done) break;
    script = { ...script, text: script.text + block.value };
    next = blocks.next();
    // Its failure is met when its turn comes.
    const arrival = next.then(
      () => true,
      () => true,
    );
    const isGrowing = scannedLength > LONG_STATEMENT && script.text.length < 2 * scannedLength;
    if (isGrowing && (await Promise.race([arrival, delay(PAUSE_MS, false)]))) continue;

    const statements = settled(readStatements(script.text, from));
    if (statements.length > 0) {
      yield { script, statements };
      const end = statements.reduce((last, statement) => Math.max(last, statement.end), 0);
      const lineStart = script.text.lastIndexOf('\n', end - 1) + 1;
      const linesBefore = script.linesBefore + countLines(script.text.slice(0, lineStart));
      script = { name, text: script.text.slice(lineStart), linesBefore };
      from = end - lineStart;
    }
    scannedLength = script.text.length;
  }
  yield { script, statements: readStatements(script.text, from) };
}

/** Whether END FUNCTION may still follow, after the semicolon. */
export function isOpenExternalRoutine(sql: string): boolean {
  return (
    /^CREATE\b[^]*\bEXTERNAL\s+NAME\b/i.test(sql) && !/\bEND\s+(FUNCTION|PROCEDURE)\b/i.test(sql)
  );
}

/** The statements that no further text can change. */
function settled(statements: Statement[]): Statement[] {
  const unfinished = statements.findIndex(({ isComplete }) => !isComplete);
  const complete = unfinished < 0 ? statements : statements.slice(0, unfinished);
  const last = complete.at(-1);
  return last && isOpenExternalRoutine(last.text) ? complete.slice(0, -1) : complete;
}

/** Gives whole lines, each ending in LF, and at last whatever follows them. */
async function* decodeLines(
  name: string,
  input: AsyncIterable<Buffer>,
  option: EncodingOption,
): AsyncGenerator<string> {
  const decoder = new Decoder(scriptDecoding(name, option));
  const arrived: Buffer[] = [];
  const narrowed = decoder.narrowed(drain(arrived));
  let rest: Buffer[] = [];
  let linesRead = 0;
  let bytesRead = 0;
  const decode = (bytes: Buffer, lineEnd: string): string => {
    const lines = decoder.lines(bytes, lineEnd, linesRead + 1);
    linesRead += lines.length - 1;
    return requireText(name, lines.map(withoutReturn).join('\n'));
  };

  try {
    for await (const chunk of input) {
      arrived.push(chunk);
      bytesRead += chunk.length;
      if (bytesRead < HEAD_BYTES) continue;
      const bytes = narrowed.next().value as Buffer;
      const end = bytes.lastIndexOf('\n') + 1;
      if (end > 0) {
        yield decode(Buffer.concat([...rest, bytes.subarray(0, end)]), '\n');
        rest = [];
      }
      rest.push(bytes.subarray(end));
    }
    const last = Buffer.concat([...rest, ...narrowed]);
    yield decode(last, linesRead > 0 || last.includes('\n') ? '\n' : '\r');
  } catch (error) {
    throw asUserError(error);
  }
}

/** Takes all that is in the list each time it is asked, and ends if that is nothing. */
function* drain(chunks: Buffer[]): Generator<Buffer> {
  while (chunks.length > 0) yield Buffer.concat(chunks.splice(0));
}

function countLines(text: string): number {
  return text.split('\n').length - 1;
}
