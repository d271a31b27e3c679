/** Turns the rows of a result into what a map shows. */
import type { Column, TextRow } from '../client/result.ts';
import { looksLikeShape, readShape, type Shape } from '../output/shapes.ts';
import { visible } from '../output/visible.ts';
import { UserError } from '../user-error.ts';
import type { Feature, Part, Vertex } from './map-data.ts';

const LONGEST_VALUE = 500;

export interface Features {
  readonly srid: number;
  readonly columns: string[];
  readonly features: Feature[];
}

/** Every column of shapes is drawn, and the others describe them. */
export function featuresOf(
  columns: readonly Column[],
  rows: readonly TextRow[],
  labelColumn: string | undefined,
): Features {
  const others = [...columns.keys()].filter((at) =>
    rows.some(({ [at]: value = null }) => value !== null && !looksLikeShape(value)),
  );
  const names = others.map((at) => visible(columns[at]!.name));
  const labelAt = findLabel(names, labelColumn);
  const srids = new Set<number>();

  const features = rows.flatMap((row) => {
    const shapes = row.flatMap((text, at) =>
      others.includes(at) ? [] : (readShape(text ?? '') ?? []),
    );
    const parts = shapes.flatMap(partsOf).filter(isDrawable);
    if (parts.length === 0) return [];
    for (const { srid } of shapes) srids.add(srid);
    const values = others.map((at) => shown(row[at] ?? 'NULL'));
    const label = row[others[labelAt]!] === null ? '' : (values[labelAt] ?? '');
    return [{ label, values, parts }];
  });
  if (srids.size > 1) {
    throw new UserError(
      `The shapes have the SRIDs ${[...srids].join(' and ')}. Bring them into one with ST_Transform.`,
    );
  }
  return { srid: [...srids][0] ?? 0, columns: names, features };
}

/** Unless one is asked for: a column called label or name, or else the first. */
function findLabel(names: readonly string[], asked: string | undefined): number {
  const placeOf = (wanted: string): number =>
    names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (asked === undefined) return ['label', 'name'].map(placeOf).find((at) => at >= 0) ?? 0;
  if (placeOf(asked) >= 0) return placeOf(asked);
  const remedy =
    names.length > 0 ? `Use one of ${names.join(', ')}.` : 'Select one with the shapes.';
  throw new UserError(`The result has no column ${asked} to label the shapes with. ${remedy}`);
}

function shown(value: string): string {
  const text = value.trimEnd();
  return visible(text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text);
}

function partsOf({ type, coordinates }: Shape): Part[] {
  const members = type.startsWith('Multi') ? coordinates : [coordinates];
  return members.map((member) => {
    if (type.endsWith('Point')) return { kind: 'point', paths: [[[member].flat(2) as Vertex]] };
    if (type.endsWith('LineString')) return { kind: 'line', paths: [member as Vertex[]] };
    return { kind: 'area', paths: member as Vertex[][] };
  });
}

/** An empty shape is not, and nor is text that only resembles a shape. */
function isDrawable({ paths }: Part): boolean {
  const isVertex = (vertex: Vertex): boolean =>
    Number.isFinite(vertex[0]) && Number.isFinite(vertex[1]);
  const isPath = (path: Vertex[]): boolean => path.length > 0 && path.every(isVertex);
  return paths.length > 0 && paths.every(isPath);
}
