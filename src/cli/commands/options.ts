import { InvalidArgumentError, Option } from 'commander';

export function modulesOption(): Option {
  return new Option('--modules <dir>', 'a folder to load modules from; may be repeated')
    .argParser((path: string, earlier: string[]) => [...earlier, path])
    .default([], 'none');
}

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
