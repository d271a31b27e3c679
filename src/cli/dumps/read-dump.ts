/** Reads a directory that Informix's dbexport, or `scabbard export`, has written. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { readScript, type EncodingOption, type NamedScript } from '../script/read-script.ts';
import { readStatements, type Statement } from '../script/statements.ts';
import { UserError } from '../user-error.ts';

/** Long comments are wrapped, between any two words. */
const DATABASE_COMMENT = /\{\s*DATABASE\s+(\S+)\s+delimiter\s(?:\s*(\S)|([\t ]))\s*\}/i;
const SETTINGS_COMMENT = /\{ written with DBDATE = (\S+) DBMONEY = (\S+) ENCODING = (\S+) \}/;
const UNLOAD_COMMENT =
  /\{\s*unload\s+file\s+name\s*=\s*(\S+)\s+number\s+of\s+rows\s*=\s*(\d+)\s*\}/gi;
const NAME = String.raw`(?:"(?:[^"]|"")*"|'[^']*'|[^\s.("']+)`;
const CREATE_TABLE = new RegExp(
  String.raw`^create\s+(?:raw\s+|standard\s+)?table\s+(?:if\s+not\s+exists\s+)?((?:${NAME}\s*\.\s*)?${NAME})`,
  'i',
);

export interface DataSettings extends EncodingOption {
  readonly dbdate?: string | undefined;
  readonly dbmoney?: string | undefined;
}

export interface TableData {
  /** As the script writes it. */
  readonly table: string;
  /** Its name in the folder, if it is there. */
  readonly file: string | undefined;
  readonly statedFile: string;
  readonly statedRows: number;
}

export interface DumpStep {
  readonly statement: Statement;
  /** To be loaded once the statement has made the table. */
  readonly data: TableData | undefined;
}

export interface DumpContents {
  readonly folder: string;
  readonly database: string;
  readonly delimiter: string;
  /** Only our own exports say how they were written. */
  readonly settings: DataSettings | undefined;
  readonly script: NamedScript;
  readonly steps: readonly DumpStep[];
  /** Unload files that the script does not name. */
  readonly strayFiles: readonly string[];
}

export function readDump(path: string, option: EncodingOption): DumpContents {
  const folder = dumpFolder(path);
  const files = readdirSync(folder);
  // A dump that has passed through Windows may have its names in another case.
  const find = (name: string): string | undefined =>
    files.includes(name) ? name : files.find((file) => file.toLowerCase() === name.toLowerCase());
  const stem = basename(resolve(folder)).replace(/\.exp$/i, '');
  const scriptName = find(`${stem}.sql`) ?? onlyScript(folder, files);
  const script = readScript(join(folder, scriptName), option);

  const [, database = scriptName.slice(0, -4), visible, blank] =
    DATABASE_COMMENT.exec(script.text) ?? [];
  const [written, dbdate, dbmoney, encoding] = SETTINGS_COMMENT.exec(script.text) ?? [];
  const steps = stepsOf(script.text, find);
  if (steps.length === 0 && written === undefined) {
    throw new UserError(`${script.name} has no statement. The export may have failed.`);
  }
  const lowerText = script.text.toLowerCase();
  return {
    folder,
    database: database.toLowerCase(),
    delimiter: visible ?? blank ?? '|',
    settings: written === undefined ? undefined : { dbdate, dbmoney, encoding },
    script,
    steps,
    strayFiles: files.filter(
      (file) => /\.unl$/i.test(file) && !lowerText.includes(file.toLowerCase()),
    ),
  };
}

/** Like dbimport, this also takes the folder above the dump, or the name without `.exp`. */
function dumpFolder(path: string): string {
  const folder = [path, `${path}.exp`].find(
    (each) => existsSync(each) && statSync(each).isDirectory(),
  );
  if (folder === undefined) {
    throw new UserError(`There is no folder ${path}. Name the one that ends in .exp.`);
  }
  const files = readdirSync(folder);
  const dumps = files.filter((file) => /\.exp$/i.test(file));
  const isAbove = dumps.length === 1 && !files.some((file) => /\.sql$/i.test(file));
  return isAbove ? dumpFolder(join(folder, dumps[0]!)) : folder;
}

function onlyScript(folder: string, files: readonly string[]): string {
  const scripts = files.filter((file) => /\.sql$/i.test(file));
  if (scripts.length === 1) return scripts[0]!;
  throw new UserError(
    scripts.length === 0
      ? `${folder} has no .sql file, so it is not a dump. Name the folder that ends in .exp.`
      : `${folder} has several .sql files, and none has the folder's name. Leave only the schema.`,
  );
}

function stepsOf(text: string, find: (name: string) => string | undefined): DumpStep[] {
  let previousEnd = 0;
  let pending: RegExpExecArray | undefined;
  return readStatements(text).map((statement) => {
    const comments = text.slice(previousEnd, statement.offset);
    previousEnd = statement.end;
    pending = [...comments.matchAll(UNLOAD_COMMENT)].at(-1) ?? pending;
    const table = CREATE_TABLE.exec(statement.text)?.[1];
    if (!pending || table === undefined) {
      // An external table has its comment too, but its rows are not the dump's to load.
      if (/^create\s+external\b/i.test(statement.text)) pending = undefined;
      return { statement, data: undefined };
    }
    const [statedFile, statedRows] = [pending[1]!, Number(pending[2])];
    pending = undefined;
    return { statement, data: { table, file: find(statedFile), statedFile, statedRows } };
  });
}
