/** The parameters document: its members, their ranges and defaults, and how they depend on each other. */
import { refuse } from '../refuse.ts';
import { flag, integer, list, number, seconds, text, type Rule } from './values.ts';

const COORDINATE = number('', () => true);
const CLAUSE = text('an IN or FRAGMENT BY clause', /^\s*(in|fragment\s+by|partition\s+by)\b/i);
const SIZES = list('[first, next], two whole numbers of KB above 0', 2, integer(1));
const RTREE_PARAMETER = String.raw`\s*\w+\s*=\s*('[\w.]*'|"[\w.]*"|[\w.]+)\s*`;
const RTREE_PARAMETERS = `${RTREE_PARAMETER}(,${RTREE_PARAMETER})*`;

const PARTS = ['subtrack', 'subtrackPK', 'subtrackRT', 'subtrackET', 'functionalIndex'] as const;
/** The subtrack table, or one of its indexes. */
export type Part = (typeof PARTS)[number];

const RULES = {
  averageMovingGPSRate: seconds(0.001, 1800, 'real'),
  averageStationaryGPSRate: seconds(0.001, 1800, 'real'),
  minStationaryInterval: seconds(60, 3600, 'whole'),
  maxStationaryDistance: number('a number from 0 on', (value) => value >= 0),
  fenceDistance: number('a number above 0, or 0 for no fence', (value) => value >= 0),
  fenceAction: text('"error" or "skip"', /^(error|skip)$/),
  fenceBox: list(
    '[llx, lly, urx, ury], four numbers with llx less than urx and lly less than ury',
    4,
    COORDINATE,
    ([left, bottom, right, top]) => left! < right! && bottom! < top!,
  ),
  minNoDataInterval: seconds(60, 14_400, 'whole'),
  maxGPSTimeIntervalPerTrajectory: seconds(60, 14_400, 'whole'),
  maxMovingTrajectoryArea: number(
    'a number from 1 on, or 0 for no limit',
    (value) => value === 0 || value >= 1,
  ),
  position: list(
    '[longitude, latitude], two names of FLOAT columns or two BSON paths',
    2,
    text(''),
  ),
  unitOfMeasure: text('the name of a linear unit in st_units_of_measure'),
  maxNearestCount: integer(1),
  SRID: integer(0, 'the number of a system in spatial_references'),
  treatAsEuclidean: flag('0 or 1'),
  storage: group('storage', [...PARTS, 'subtrackGeometry'], CLAUSE),
  extent: group('extent', PARTS, SIZES),
  RTParameters: text(
    "R-tree parameters, such as \"BOTTOM_UP_BUILD='yes', FILLFACTOR='80'\"",
    new RegExp(String.raw`^\s*(|${RTREE_PARAMETERS}|\(${RTREE_PARAMETERS}\))\s*$`),
  ),
  functionalIndexName: text('the name of an index', /^[\p{L}_][\p{L}\d_$]{0,127}$/u),
  transactionControl: integer(-1, '-1, 0, or the number of series for each transaction'),
  live: flag('true or false'),
};

const DEFAULTS = {
  averageMovingGPSRate: 60,
  averageStationaryGPSRate: 60,
  minStationaryInterval: 300,
  maxStationaryDistance: 1,
  fenceDistance: 0,
  minNoDataInterval: 600,
  maxGPSTimeIntervalPerTrajectory: 900,
  maxMovingTrajectoryArea: 0,
  maxNearestCount: 10,
  SRID: 4326,
  transactionControl: 0,
};

const OTHER_SPELLINGS = new Map([['treatAsEuclidian', 'treatAsEuclidean']]);

type Given = {
  readonly [Name in keyof typeof RULES]?: NonNullable<ReturnType<(typeof RULES)[Name]['read']>>;
};

export type Parameters = Given & Readonly<typeof DEFAULTS>;

/** Each document overrides the defaults and the documents before it. */
export function readParameters(...documents: readonly object[]): Parameters {
  const parameters: Parameters = documents.reduce<Parameters>(
    (merged, document) => ({ ...merged, ...(readMembers(document, RULES, '') as Given) }),
    DEFAULTS,
  );
  requireGreater(parameters, 'minStationaryInterval', 'averageMovingGPSRate');
  requireGreater(parameters, 'minNoDataInterval', 'minStationaryInterval');
  for (const name of ['storage', 'extent'] as const) {
    if (parameters[name]?.functionalIndex && !parameters.functionalIndexName) {
      refuse(
        'badArgument',
        `The parameter ${name}.functionalIndex needs functionalIndexName to be set.`,
      );
    }
  }
  if (parameters.fenceAction === 'skip' && parameters.fenceDistance === 0) {
    refuse('badArgument', 'The parameter fenceAction "skip" needs a fenceDistance above 0.');
  }
  return parameters;
}

function readMembers(
  document: object,
  rules: Readonly<Record<string, Rule<unknown>>>,
  prefix: string,
): Record<string, unknown> {
  const members: Record<string, unknown> = {};
  for (const [written, given] of Object.entries(document)) {
    const name = OTHER_SPELLINGS.get(written) ?? written;
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(', ');
      refuse(
        'badArgument',
        `There is no parameter ${prefix}${written}. The parameters are ${known}.`,
      );
    }
    const rule = rules[name]!;
    members[name] =
      rule.read(given) ??
      refuse(
        'badArgument',
        `The parameter ${prefix}${written} must be ${rule.wanted}, but is ${JSON.stringify(given)}.`,
      );
  }
  return members;
}

/** An object, or an array of objects, whose members all follow one rule. */
function group<Name extends string, Value>(
  name: string,
  members: readonly Name[],
  rule: Rule<Value>,
): Rule<Partial<Record<Name, Value>>> {
  const rules = Object.fromEntries(members.map((member) => [member, rule]));
  return {
    wanted: `an object with any of ${members.join(', ')}`,
    read(given) {
      const objects = [given].flat();
      if (!objects.every(isObject)) return undefined;
      const entries = objects.flatMap((object) =>
        Object.entries(readMembers(object, rules, `${name}.`)),
      );
      return Object.fromEntries(entries) as Partial<Record<Name, Value>>;
    },
  };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function requireGreater(
  parameters: Parameters,
  name: keyof typeof DEFAULTS,
  other: keyof typeof DEFAULTS,
): void {
  if (parameters[name] > parameters[other]) return;
  refuse(
    'badArgument',
    `The parameter ${name} (${parameters[name]} seconds) must be greater than ${other} (${parameters[other]} seconds).`,
  );
}
