/** The text on the map: the grid with its coordinates, and the labels. */
import type { Vertex } from '../map-data.ts';
import type { Figure } from './figures.ts';
import { roundDown, type View } from './view.ts';

const GRID_PIXELS = 260;
const LONGEST_LABEL = 28;
/** A label keeps this much clear around itself, so that the shapes still show between labels. */
const CLEAR_X = 14;
const CLEAR_Y = 26;
const PIXELS_PER_LABEL = 16_000;
const MOST_TRIED = 3000;

export function drawGrid(pen: CanvasRenderingContext2D, view: View): void {
  const [west, north] = view.coordinatesAt([0, 0]);
  const [east, south] = view.coordinatesAt([view.width, view.height]);
  const step = roundDown(GRID_PIXELS / view.scale);
  const name = (value: number, hemispheres: string): string => {
    const digits = Math.max(0, Math.min(20, -Math.floor(Math.log10(step))));
    if (view.unit !== 'degrees') return value.toFixed(digits);
    const angle = value - 360 * Math.round(value / 360);
    const side = angle % 180 === 0 ? '' : hemispheres[Number(angle < 0)]!;
    return `${Math.abs(angle).toFixed(digits)}°${side}`;
  };
  const multiples = (from: number, to: number): number[] =>
    Array.from(
      { length: Math.floor(to / step) - Math.ceil(from / step) + 1 },
      (_, at) => (Math.ceil(from / step) + at) * step,
    );
  const line = (...box: [number, number, number, number]): void => {
    pen.fillStyle = '#e0e5ea';
    pen.fillRect(...box);
    pen.fillStyle = '#66727f';
  };

  pen.font = '11px system-ui, sans-serif';
  for (const value of multiples(west, east)) {
    const [x] = view.toPixel([value, 0]);
    line(Math.round(x), 0, 1, view.height);
    pen.textAlign = 'left';
    pen.fillText(name(value, 'EW'), x + 4, view.height - 7);
  }
  for (const value of multiples(south, north)) {
    const [, y] = view.toPixel(view.project([0, value]));
    line(0, Math.round(y), view.width, 1);
    pen.textAlign = 'right';
    pen.fillText(name(value, 'NS'), view.width - 5, y - 4);
  }
}

/** Labels as many figures as there is room for, the first ones first. Zooming in shows more. */
export function drawLabels(
  pen: CanvasRenderingContext2D,
  view: View,
  figures: readonly Figure[],
): void {
  const placed: { left: number; right: number; y: number; label: string }[] = [];
  pen.font = '600 11px system-ui, sans-serif';
  pen.textAlign = 'left';
  pen.lineWidth = 3;
  pen.strokeStyle = '#fff';
  for (const figure of figures.slice(0, MOST_TRIED)) {
    if (placed.length > (view.width * view.height) / PIXELS_PER_LABEL) return;
    const { label, hue } = figure;
    const anchor = label === '' ? undefined : anchorOf(figure, view);
    if (!anchor || placed.some((other) => other.label === label)) continue;
    const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
    const { width } = pen.measureText(text);
    const [x, y] = anchor;
    const isFree = (left: number): boolean =>
      left > 0 &&
      left + width < view.width &&
      placed.every(
        (other) =>
          Math.abs(other.y - y) > CLEAR_Y ||
          left > other.right + CLEAR_X ||
          left + width < other.left - CLEAR_X,
      );
    const left = [x + 7, x - 7 - width].find(isFree);
    if (left === undefined) continue;
    placed.push({ left, right: left + width, y, label });
    pen.fillStyle = `hsl(${hue} 70% 27%)`;
    pen.strokeText(text, left, y + 4);
    pen.fillText(text, left, y + 4);
  }
}

/** The last vertex that is in the window. */
function anchorOf({ parts }: Figure, view: View): Vertex | undefined {
  const isInside = (vertex: Vertex): boolean => {
    const [x, y] = view.toPixel(vertex);
    return x > 0 && x < view.width && y > 55 && y < view.height - 20;
  };
  const vertex = parts
    .findLast(({ paths }) => paths[0]!.some(isInside))
    ?.paths[0]!.findLast(isInside);
  return vertex && view.toPixel(vertex);
}
