import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';

const DAY_IN_SECONDS = 86_400;

export function urlOption(): Option {
  return new Option('--url <url>', 'a server, as postgres://...').conflicts(['data', 'modules']);
}

export function modulesOption(): Option {
  return repeatableOption('--modules <dir>', 'a folder to load modules from');
}

export function filesOption(): Option {
  return repeatableOption('--files <dir>', 'a folder whose files SQL may read and write').argParser(
    (path: string, earlier: string[]) => {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        return [...earlier, resolve(path)];
      }
      throw new InvalidArgumentError('There is no such folder.');
    },
  );
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'that of files which are not UTF-8 or UTF-16');
}

export function repeatableOption(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`)
    .argParser((value: string, earlier: string[]) => [...earlier, value])
    .default([], 'none');
}

export function timeoutOption(description: string): Option {
  return new Option('--timeout <seconds>', description)
    .argParser(integerBetween(1, DAY_IN_SECONDS))
    .default(120);
}

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
