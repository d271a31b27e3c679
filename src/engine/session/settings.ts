import { moneyFormat } from '../../files/number-spellings.ts';
import { DEFAULT_DELIMITER, isUnlDelimiter } from '../../files/unl.ts';
import type { IsolationLevel, TransactionMode } from '../../parser/ast/statements.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { UTF8 } from '../../types/encodings.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';

const ISOLATION_FIXED = condition(-877, '25001');

/** What SET ENVIRONMENT changes. Plans depend on it, so a change makes a new object. */
export interface Environment {
  readonly dbdate: string;
  readonly dbcentury: TypeEnvironment['century'];
  /** The currency symbols and the decimal mark of data files. Empty until it is set. */
  readonly dbmoney: string;
  readonly dbdelimiter: string;
  /** Whether each row of a result is sent as the record that UNLOAD would write. */
  readonly unload_results: boolean;
  readonly delimident: boolean;
  /** Whether a string that is too long for its type is an error instead of being cut. */
  readonly strict_strings: boolean;
  /** The bytes that one sort, join or grouping may hold before it goes to disk. */
  readonly work_memory: number;
  /** From this many rows on, a table is scanned by generated code. */
  readonly fuse_rows: number;
}

export const DEFAULT_DBDATE = 'MDY4/';

const DEFAULTS: Environment = {
  dbdate: DEFAULT_DBDATE,
  dbcentury: 'R',
  dbmoney: '',
  dbdelimiter: DEFAULT_DELIMITER,
  unload_results: false,
  delimident: false,
  strict_strings: false,
  work_memory: 64 * 2 ** 20,
  fuse_rows: 20_000,
};

export const SETTING_NAMES: readonly string[] = Object.keys(DEFAULTS);

interface Reader<T> {
  readonly expected: string;
  /** `text` is in upper case, and `given` as it was written. */
  read(text: string, given: string): T | undefined;
}

const SWITCH: Reader<boolean> = {
  expected: 'ON or OFF',
  read(text) {
    if (/^(ON|Y|YES|1|TRUE)$/.test(text)) return true;
    return /^(OFF|N|NO|0|FALSE)$/.test(text) ? false : undefined;
  },
};

const READERS: { [Name in keyof Environment]: Reader<Environment[Name]> } = {
  dbdate: {
    expected: "a format such as 'MDY4/', 'DMY2.' or 'Y4MD-'",
    read: (text) => (/^((MD|DM)Y[24]|Y[24](MD|DM)).?$/.test(text) ? text : undefined),
  },
  dbcentury: {
    expected: 'R, P, F or C',
    read: (text) => (['R', 'P', 'F', 'C'] as const).find((letter) => letter === text),
  },
  dbmoney: {
    expected: "a decimal mark with any currency symbol, such as '$.' or ',EUR'",
    read: (_, given) => (moneyFormat(given) ? given : undefined),
  },
  dbdelimiter: {
    expected: 'one character other than a backslash, a hexadecimal digit or a line end',
    read: (_, given) => (isUnlDelimiter(given) ? given : undefined),
  },
  unload_results: SWITCH,
  delimident: SWITCH,
  strict_strings: SWITCH,
  fuse_rows: {
    expected: 'a number of rows',
    read: (text) => (/^\d{1,15}$/.test(text) ? Number(text) : undefined),
  },
  work_memory: {
    expected: "a size from '64KB' to '1GB'",
    read(text) {
      const [, count, prefix = ''] = /^(\d+) ?([KMG])B?$/.exec(text) ?? [];
      const bytes = Number(count) * 1024 ** (1 + 'KMG'.indexOf(prefix));
      return bytes >= 2 ** 16 && bytes <= 2 ** 30 ? bytes : undefined;
    },
  },
};

export class Settings {
  environment = DEFAULTS;
  lockWaitMs = 30_000;
  clientEncoding = UTF8;
  /** Lasts until the transaction ends. */
  transactionMode: TransactionMode | undefined;
  sessionIsolation: IsolationLevel = 'committed read';
  readOnlyByDefault = false;

  get isReadOnly(): boolean {
    return this.transactionMode?.readOnly ?? this.readOnlyByDefault;
  }

  get isolation(): IsolationLevel {
    return this.transactionMode?.isolation ?? this.sessionIsolation;
  }

  setIsolation(level: IsolationLevel): void {
    if (this.transactionMode?.isolation) {
      const message = 'SET TRANSACTION has fixed the isolation level. COMMIT or ROLLBACK first.';
      throw new SqlError(ISOLATION_FIXED, message);
    }
    this.sessionIsolation = level;
  }

  setEnvironment(name: string, text: string): void {
    if (!SETTING_NAMES.includes(name)) {
      const known = SETTING_NAMES.join(', ').toUpperCase();
      throw new SqlError(
        Errors.badSetting,
        `There is no setting ${name}. The settings are ${known}.`,
      );
    }
    const key = name as keyof Environment;
    const upper = text.toUpperCase();
    const value = upper === 'DEFAULT' ? DEFAULTS[key] : READERS[key].read(upper, text);
    if (value === undefined) {
      const message = `${name.toUpperCase()} cannot be '${text}'. Use ${READERS[key].expected}.`;
      throw new SqlError(Errors.badSetting, message);
    }
    this.environment = { ...this.environment, [key]: value };
  }
}
