/** What is fuzzed. Each target yields exchanges, and is told nothing of how they went. */
import fs from 'node:fs';
import { join } from 'node:path';
import { splitScript } from '../../src/parser/script.ts';
import { dataOf, frame, messages } from '../support/wire-client.ts';
import { LITERALS, WKT } from './literals.ts';
import type { Mutator } from './mutate.ts';

const { query, parse, bind, describe, execute, close, sync, copyData, copyDone } = messages;

/** Messages that are answered with exactly one ReadyForQuery, and how to show them to a person. */
export interface Exchange {
  readonly input: string;
  readonly messages: Buffer[];
  /** Set for a program, which may well have been made endless. */
  readonly mayTimeOut?: boolean;
}

export interface Surroundings {
  readonly random: Mutator;
  /** The server may use the files here. */
  readonly folder: string;
  /** Sends valid messages, and gives the answer. */
  ask(...messages: Buffer[]): Promise<{ tag: string; body: Buffer }[]>;
}

type Target = (surroundings: Surroundings) => AsyncGenerator<Exchange> | Generator<Exchange>;

const SCRIPTS = join(import.meta.dirname, '..', 'sql');
/** These would reach beyond the database, or the transaction, in which a script is tried. */
const UNCONFINED =
  /\b(database|sysadmin|commit|rollback|begin work|statement_timeout|discard)\b|\0/i;

const hex = (bytes: Buffer) => bytes.toString('hex');

function withParameter(sql: string, value: string | Buffer): Exchange {
  const isText = typeof value === 'string';
  const binding = bind({ values: [value], formats: [isText ? 0 : 1] });
  const input = `${sql} with ${isText ? value : hex(value)}`;
  return { input, messages: [parse(sql), binding, execute(), sync()] };
}

/** Follows one test script after another, and tries damaged copies of each statement on the way. */
function* statements({ random }: Surroundings): Generator<Exchange> {
  const files = fs.readdirSync(SCRIPTS, { recursive: true, encoding: 'utf8' });
  const scripts = files.filter((file) => file.endsWith('.sql')).sort();
  const run = (sql: string) => ({
    input: sql,
    messages: [query(sql), copyDone()],
    mayTimeOut: true,
  });
  for (;;) {
    const script = splitScript(fs.readFileSync(join(SCRIPTS, random.pick(scripts)), 'utf8'));
    const texts = script.map(({ text }) => text).filter((text) => !UNCONFINED.test(text));
    yield run('BEGIN WORK');
    for (const text of texts) {
      for (let copy = 0; copy < 3; copy++) {
        const damaged = random.text(text, random.pick(texts));
        if (UNCONFINED.test(damaged)) continue;
        yield run(`SAVEPOINT fuzz; ${damaged}`);
        yield run('ROLLBACK TO SAVEPOINT fuzz');
      }
      yield run(text);
    }
    yield run('ROLLBACK WORK; DISCARD ALL');
  }
}

/** The frames stay whole, as a wrong length rightly ends the connection. */
function* wireMessages({ random }: Surroundings): Generator<Exchange> {
  const OIDS = [
    0, 16, 17, 20, 21, 23, 25, 700, 701, 1007, 1009, 1082, 1083, 1114, 1184, 1186, 1700, 2950, 3802,
  ];
  const VALUES = [
    '01',
    '0001',
    '00000001',
    '0000000000000001',
    '0002000000000002000c0d48',
    '00000000000000010000000200000003',
    '00000001000000000000001700000001000000010000000400000007',
  ];
  for (;;) {
    const value = random.bytes(Buffer.from(random.pick(VALUES), 'hex'));
    const sent = [
      parse('SELECT $1, n, d, seen FROM mixed', { oids: [random.pick(OIDS)] }),
      describe('S'),
      bind({ portal: 'p', formats: [1], values: [value], results: [random.below(2)] }),
      describe('P', 'p'),
      execute(1, 'p'),
      execute(0, 'p'),
      close('P', 'p'),
    ];
    // Half of the time only the value is damaged.
    const at = random.below(2 * sent.length);
    if (at < sent.length) {
      const tag =
        random.below(8) === 0 ? random.pick([...'PBDECHdcf']) : sent[at].toString('latin1', 0, 1);
      sent[at] = frame(tag, random.bytes(sent[at].subarray(5)));
    }
    // A portal that a failure has left open would have every later Bind refused.
    yield { input: sent.map(hex).join(' '), messages: [close('P', 'p'), ...sent, sync()] };
  }
}

function damaged(random: Mutator, data: Buffer, isText: boolean): Buffer {
  if (!isText || random.below(3) === 0) return random.bytes(data);
  return Buffer.from(random.text(data.toString(), data.toString()));
}

function copy(format: string): Target {
  return async function* ({ random, ask }) {
    const answer = await ask(
      query(`COPY (SELECT FIRST 2 * FROM mixed) TO STDOUT (FORMAT ${format})`),
    );
    const valid = Buffer.concat(answer.filter(({ tag }) => tag === 'd').map(({ body }) => body));
    for (;;) {
      const data = damaged(random, valid, format !== 'binary');
      const cut = random.below(data.length);
      const pieces = [data.subarray(0, cut), data.subarray(cut)].map(copyData);
      const start = query(`COPY mixed FROM STDIN (FORMAT ${format})`);
      yield { input: hex(data), messages: [start, ...pieces, copyDone()] };
    }
  };
}

function load(file: string, option: string): Target {
  return async function* ({ random, ask, folder }) {
    await ask(query(`UNLOAD TO '${file}' ${option} SELECT FIRST 2 * FROM mixed`));
    const valid = fs.readFileSync(join(folder, file));
    for (;;) {
      const data = damaged(random, valid, true);
      fs.writeFileSync(join(folder, file), data);
      yield { input: hex(data), messages: [query(`LOAD FROM '${file}' INSERT INTO mixed`)] };
    }
  };
}

async function* wellKnownBinary({ random, ask }: Surroundings): AsyncGenerator<Exchange> {
  const selects = WKT.map((text) => `SELECT ST_AsBinary(ST_GeomFromText('${text}', 0))`);
  const rows = dataOf(await ask(query(selects.join(';'))));
  const valid = rows.map(([text]) => Buffer.from(text.slice('\\x'.length), 'hex'));
  for (;;) {
    const sql = 'SELECT ST_AsText(ST_GeomFromWKB($1::BYTE, 0))';
    yield withParameter(sql, random.bytes(random.pick(valid)));
  }
}

function literals(readers: (typeof LITERALS)[string]): Target {
  return function* ({ random }) {
    for (;;) {
      const [sql, ...inputs] = random.pick(readers);
      yield withParameter(sql, random.text(random.pick(inputs), random.pick(inputs)));
    }
  };
}

export const TARGETS: Record<string, Target> = {
  'wire messages': wireMessages,
  'COPY text': copy('text'),
  'COPY csv': copy('csv'),
  'COPY binary': copy('binary'),
  'unload files': load('rows.unl', ''),
  'CSV files': load('rows.csv', 'CSV'),
  WKB: wellKnownBinary,
  ...Object.fromEntries(
    Object.entries(LITERALS).map(([name, readers]) => [name, literals(readers)]),
  ),
  'SQL and SPL': statements,
};
