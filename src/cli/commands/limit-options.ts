import { Option } from 'commander';
import { DEFAULT_LIMITS, type ServerLimits } from '../../server/index.ts';
import { integerBetween } from './options.ts';

const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export interface LimitOptions {
  readonly maxConnections: number;
  readonly sessionMemory: number;
  readonly statementTimeout: number;
  readonly idleTransactionTimeout: number;
}

export function limitOptions(): Option[] {
  return [
    new Option('--max-connections <number>', 'how many sessions may be open at once')
      .argParser(integerBetween(1, 10_000))
      .default(DEFAULT_LIMITS.maxConnections),
    new Option('--session-memory <megabytes>', 'the memory that one session may use')
      .argParser(integerBetween(64, 65_536))
      .default(DEFAULT_LIMITS.sessionMemoryMb),
    new Option('--statement-timeout <ms>', 'cancel a statement that runs longer')
      .argParser(integerBetween(0, MAX_TIMEOUT_MS))
      .default(DEFAULT_LIMITS.statementTimeoutMs, 'no limit'),
    new Option('--idle-transaction-timeout <ms>', 'end a session that leaves a transaction idle')
      .argParser(integerBetween(0, MAX_TIMEOUT_MS))
      .default(DEFAULT_LIMITS.idleTransactionTimeoutMs, 'no limit'),
  ];
}

export function limitsOf(options: LimitOptions): ServerLimits {
  return {
    maxConnections: options.maxConnections,
    sessionMemoryMb: options.sessionMemory,
    statementTimeoutMs: options.statementTimeout,
    idleTransactionTimeoutMs: options.idleTransactionTimeout,
  };
}
