/** Reads the files of https://sqlite.org/sqllogictest. */

export interface StatementRecord {
  readonly kind: 'statement';
  readonly line: number;
  readonly sql: string;
  readonly mustFail: boolean;
}

export interface QueryRecord {
  readonly kind: 'query';
  readonly line: number;
  readonly sql: string;
  /** One letter for each column: I, R or T. */
  readonly types: string;
  readonly sort: string;
  readonly expected: readonly string[];
}

const ENGINE = 'scabbard';

/** The records that apply to an engine which the suite does not know, up to any `halt`. */
export function* readRecords(text: string): Generator<StatementRecord | QueryRecord> {
  for (const { line, lines } of paragraphs(text)) {
    const start = lines.findIndex((each) => !/^(skipif|onlyif) /.test(each));
    if (start < 0 || !lines.slice(0, start).every(applies)) continue;

    const [kind, first = '', sort = 'nosort'] = lines[start].trim().split(/\s+/);
    const body = lines.slice(start + 1);
    if (kind === 'halt') return;
    if (kind === 'statement') {
      yield { kind, line, sql: body.join('\n'), mustFail: first === 'error' };
    } else if (kind === 'query') {
      const rule = body.includes('----') ? body.indexOf('----') : body.length;
      const sql = body.slice(0, rule).join('\n');
      yield { kind, line, sql, types: first, sort, expected: body.slice(rule + 1) };
    } else if (kind !== 'hash-threshold') {
      throw new Error(`Line ${line} starts an unknown kind of record: ${kind}.`);
    }
  }
}

function applies(condition: string): boolean {
  const [keyword, engine] = condition.split(/\s+/);
  return (keyword === 'onlyif') === (engine === ENGINE);
}

function* paragraphs(text: string): Generator<{ line: number; lines: string[] }> {
  let current = { line: 0, lines: [] as string[] };
  for (const [index, content] of [...text.split(/\r?\n/), ''].entries()) {
    if (content.trim() === '') {
      if (current.lines.length > 0) yield current;
      current = { line: 0, lines: [] };
    } else if (!content.startsWith('#')) {
      current.line ||= index + 1;
      current.lines.push(content);
    }
  }
}
