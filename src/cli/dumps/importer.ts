/** Runs a dump's script in the open database, and loads each table as it is made. */
import { LARGEST_RECORD_LIMIT } from '../../files/text-lines.ts';
import { Errors } from '../../types/conditions.ts';
import { excerpt, quote } from '../../types/families/quoting.ts';
import { WARNINGS_ONLY, type Outcome } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { countRows, formatFailure } from '../output/messages.ts';
import { ProgressLine } from '../output/progress-line.ts';
import { complain } from '../output/visible.ts';
import { failureInScript, place } from '../script/places.ts';
import { UserError } from '../user-error.ts';
import { adapted } from './adaptations.ts';
import { Omissions } from './omissions.ts';
import type { DataSettings, DumpContents, DumpStep, TableData } from './read-dump.ts';

export class Importer {
  tableCount = 0;
  rowCount = 0;
  failureCount = 0;
  readonly omissions = new Omissions();

  /** A file that is loaded a second time would give its warnings again. */
  private readonly warned = new Set<string>();

  /** @param keepGoing Whether to report a failure and go on, or to throw it. */
  constructor(
    private readonly client: SqlClient,
    private readonly dump: DumpContents,
    private readonly settings: DataSettings,
    private readonly keepGoing: boolean,
  ) {}

  async run(): Promise<void> {
    const { dbdate = 'DEFAULT', dbmoney = 'DEFAULT' } = this.settings;
    await this.client.command(`SET ENVIRONMENT DBDATE ${quote(dbdate)}`);
    await this.client.command(`SET ENVIRONMENT DBMONEY ${quote(dbmoney)}`);
    await this.client.command('SET ENVIRONMENT STRICT_STRINGS ON');
    for (const file of this.dump.strayFiles) {
      complain(`warning: ${file} is not loaded, as the script does not name it.`);
    }
    for (const step of this.dump.steps) await this.perform(step);
  }

  private async perform(step: DumpStep): Promise<void> {
    const { statement, data } = step;
    let outcome = await this.attempt(step);
    // A dump does not say that it was written under DELIMIDENT.
    if (isSyntaxError(outcome) && this.isForeign && statement.text.includes('"')) {
      await this.client.command('SET ENVIRONMENT DELIMIDENT ON');
      const retried = await this.attempt(step);
      await this.client.command('SET ENVIRONMENT DELIMIDENT OFF');
      if (!isSyntaxError(retried)) outcome = retried;
    }
    if (outcome.kind === 'success') return;

    const mayBeOmitted = this.isForeign && !data?.statedRows;
    if (mayBeOmitted && this.omissions.take(statement.text, outcome)) {
      const opening = excerpt(statement.text.replace(/\s+/g, ' '));
      const where = place(this.dump.script, statement.offset);
      complain(`${where}warning: Left out ${opening}. ${formatFailure(outcome)}`);
    } else {
      this.fail(failureInScript(this.dump.script, statement, outcome));
    }
  }

  /** Our own dumps must come back whole. */
  private get isForeign(): boolean {
    return this.dump.settings === undefined;
  }

  private async attempt({ statement, data }: DumpStep): Promise<Outcome> {
    const where = (): string => place(this.dump.script, statement.offset);
    const outcome = await this.sendAdapted(statement.text, where);
    const isMade = outcome.kind === 'success';
    if (isMade && data && !(await this.hasRows(data.table))) await this.load(data);
    return outcome;
  }

  private async sendAdapted(sql: string, where: () => string): Promise<Outcome> {
    const outcome = await this.send(sql, where);
    const simpler = outcome.kind === 'failure' && this.isForeign && adapted(sql, outcome);
    if (!simpler) return outcome;
    const retried = await this.sendAdapted(simpler.sql, where);
    if (retried.kind === 'success') this.warn(`${where()}warning: ${simpler.note}`);
    return retried;
  }

  /** A table of an access method may show rows that the method keeps elsewhere. */
  private async hasRows(table: string): Promise<boolean> {
    return (await this.client.command(`SELECT FIRST 1 1 FROM ${table}`)).length > 0;
  }

  private async load({ table, file, statedFile, statedRows }: TableData): Promise<void> {
    this.tableCount++;
    if (file === undefined) {
      if (statedRows > 0) this.fail(`error: ${statedFile}, with the rows of ${table}, is missing.`);
      return;
    }
    const { encoding } = this.settings;
    // One row may hold a whole time series.
    const opening =
      `LOAD FROM ${quote(file)} FORMAT UNL DELIMITER ${quote(this.dump.delimiter)} MAXRECORD ${LARGEST_RECORD_LIMIT}` +
      (encoding === undefined ? '' : ` ENCODING ${quote(encoding)}`);
    let outcome = await this.send(`${opening} INSERT INTO ${table}`);
    if (outcome.kind === 'failure' && outcome.sqlcode === Errors.stringTooLong.sqlcode) {
      outcome = await this.send(`${opening} WIDEN INSERT INTO ${table}`);
    }
    if (outcome.kind === 'failure') return this.fail(`error: ${asOptions(formatFailure(outcome))}`);

    const count = outcome.rowCount ?? 0;
    const mismatch = `${file} has ${countRows(count)}, but the script says ${statedRows}.`;
    this.rowCount += count;
    if (count < statedRows) this.fail(`error: ${mismatch} The file may have been cut short.`);
    if (count > statedRows) complain(`warning: ${mismatch}`);
  }

  private async send(sql: string, where = (): string => ''): Promise<Outcome> {
    const progressLine = new ProgressLine();
    const outcome = await this.client.run(sql, {
      ...WARNINGS_ONLY,
      warning: (message) => {
        progressLine.erase();
        this.warn(`${where()}warning: ${asOptions(message)}`);
      },
      progress: progressLine.show,
    });
    progressLine.erase();
    return outcome;
  }

  private warn(line: string): void {
    if (!this.warned.has(line)) complain(line);
    this.warned.add(line);
  }

  private fail(message: string): void {
    complain(message);
    this.failureCount++;
    if (this.client.isLost)
      throw new UserError('The connection has ended, so nothing was imported.');
    if (this.keepGoing) return;
    throw new UserError('Nothing was imported. To leave out only what fails, give --keep-going.');
  }
}

function isSyntaxError(outcome: Outcome): boolean {
  return outcome.kind === 'failure' && outcome.sqlcode === Errors.syntax.sqlcode;
}

/** The server names the clauses of LOAD, which this command's user gives as options. */
function asOptions(message: string): string {
  return message.replace(
    /\b(ENCODING|DBDATE|DBMONEY) (?=')/g,
    (_, name: string) => `--${name.toLowerCase()} `,
  );
}
