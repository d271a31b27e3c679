import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';

/**
 * Reads the start-up parameter `options`: `-c name=value` or `--name=value`, any number of times.
 * A backslash protects a blank. Names come back in lower case.
 */
export function parseCommandOptions(text: string): Map<string, string> {
  const words = (text.match(/(?:\\.|\S)+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
  const settings = new Map<string, string>();
  while (words.length > 0) {
    const word = words.shift()!;
    const option = word === '-c' ? `${word}${words.shift() ?? ''}` : word;
    const [, name, value = ''] = /^-[c-]([^=]+)=(.*)$/s.exec(option) ?? [];
    if (!name) {
      throw new SqlError(
        Errors.badSetting,
        `The connection option "${option}" is not understood. Write it as -c name=value.`,
      );
    }
    settings.set(name.toLowerCase().replaceAll('-', '_'), value);
  }
  return settings;
}
