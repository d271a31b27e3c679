export interface Figure {
  readonly work: string;
  readonly unit: string;
  readonly ours: number;
  /** What ours is divided by to give the ratio. Without it, the target is for ours itself. */
  readonly against?: { readonly name: string; readonly value: number };
  readonly atMost?: number;
  readonly pglite?: number;
}

export const HEADING =
  '| Work | Scabbard | Compared with | Ratio | Target | Met | PGlite |\n|---|---|---|---|---|---|---|';

/** A row of a Markdown table. */
export function formatFigure({ work, unit, ours, against, atMost, pglite }: Figure): string {
  const amount = (value) => `${rounded(value)} ${unit}`;
  const judged = against ? ours / against.value : ours;
  const cells = [
    work,
    amount(ours),
    against && `${against.name}: ${amount(against.value)}`,
    against && rounded(judged),
    atMost && `≤ ${against ? atMost : amount(atMost)}`,
    atMost && (judged <= atMost ? 'yes' : '**no**'),
    pglite && amount(pglite),
  ];
  return `| ${cells.map((cell) => cell ?? '').join(' | ')} |`;
}

function rounded(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
