import type { ParameterDefaults } from './access-method.ts';

const BOOLEANS = new Map([
  ['t', true],
  ['true', true],
  ['f', false],
  ['false', false],
]);

/** Reads the text of `mi_tab_amparam`. Each value gets the type of its default. */
export function readParameters(
  text: string | null,
  defaults: ParameterDefaults,
): ParameterDefaults {
  const parameters = { ...defaults };
  // The text has no quotes, so a comma ends a value only if another `name=` follows it.
  for (const setting of text?.split(/,(?=\w+=)/) ?? []) {
    const [, written = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(setting)!;
    const name = written.toLowerCase();
    if (!Object.hasOwn(defaults, name)) {
      const known = Object.keys(defaults).join(', ') || 'none';
      throw new RangeError(`There is no parameter ${name}. The method has ${known}`);
    }
    const read = readValue(value, defaults[name]!);
    if (read === undefined) {
      throw new RangeError(
        `Parameter ${name} takes a ${typeof defaults[name]}, not '${value ?? ''}'`,
      );
    }
    parameters[name] = read;
  }
  return parameters;
}

type Value = ParameterDefaults[string];

function readValue(text: string | undefined, example: Value): Value | undefined {
  if (typeof example === 'boolean') return BOOLEANS.get(text?.toLowerCase() ?? 'true');
  if (typeof example === 'string') return text;
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined;
}
