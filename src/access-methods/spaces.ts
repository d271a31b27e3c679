/** There are no real storage spaces, so the name in an IN clause says what kind it stands for. */
import type { AccessMethod } from '../catalog/objects.ts';
import { condition } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';

const WRONG_SPACE = condition(-9880, '42809');

/** The first that fits counts. */
const KINDS = [
  { type: 'X', noun: 'an extspace', pattern: /^ext|extsp|[/\\]/i },
  { type: 'S', noun: 'an sbspace', pattern: /^sb|sbs/i },
  { type: 'D', noun: 'a dbspace', pattern: /dbs/i },
];

/** What each am_sptype allows, its default first. */
function allowedTypes({ spaceType }: AccessMethod): string[] {
  return spaceType === 'A' ? ['S', 'X'] : [spaceType];
}

/** A name that tells nothing, or none, is of the method's default kind. */
export function spaceTypeOf(method: AccessMethod, name: string | undefined): string {
  const kind = name === undefined ? undefined : KINDS.find(({ pattern }) => pattern.test(name));
  return kind?.type ?? allowedTypes(method)[0]!;
}

export function requireSuitableSpace(method: AccessMethod, name: string | undefined): void {
  const type = spaceTypeOf(method, name);
  const allowed = allowedTypes(method);
  if (allowed.includes(type)) return;
  const nounOf = (wanted: string): string => KINDS.find((kind) => kind.type === wanted)!.noun;
  throw new SqlError(
    WRONG_SPACE,
    `${name} is the name of ${nounOf(type)}, but access method ${method.name} needs ` +
      `${allowed.map(nounOf).join(' or ')}. Name another space, or leave IN out.`,
  );
}
