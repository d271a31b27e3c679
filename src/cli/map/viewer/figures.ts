/** Features as they are drawn and pointed at. */
import type { Feature, Part, Vertex } from '../map-data.ts';
import { boxOf, type Box, type View } from './view.ts';

/** Steps of this angle keep hues apart, however many there are. */
const GOLDEN_ANGLE = 137.5;
const DOT_RADIUS = 3;
const REACH = 10;

export interface Figure extends Feature {
  readonly hue: number;
  readonly box: Box;
}

/** Features with the same label have the same colour. Areas come first, to lie under the rest. */
export function figuresOf(features: readonly Feature[], view: View): Figure[] {
  const hues = new Map<string, number>();
  const figures = features.map((feature) => {
    if (!hues.has(feature.label)) hues.set(feature.label, 215 + hues.size * GOLDEN_ANGLE);
    const parts = feature.parts.map(({ kind, paths }) => ({
      kind,
      paths: paths.map((path) => path.map((vertex) => view.project(vertex))),
    }));
    const box = boxOf(parts.flatMap(({ paths }) => paths[0]!));
    return { ...feature, parts, box, hue: hues.get(feature.label)! };
  });
  const isArea = ({ parts }: Figure): number => Number(parts[0]!.kind === 'area');
  return figures.sort((left, right) => isArea(right) - isArea(left));
}

export function drawFigure(
  pen: CanvasRenderingContext2D,
  view: View,
  { parts, hue }: Figure,
  lineWidth: number,
): void {
  const colour = `hsl(${hue} 70% 40%)`;
  pen.strokeStyle = colour;
  pen.lineWidth = lineWidth;
  for (const part of parts) {
    if (part.kind !== 'point') {
      const outline = outlineOf(part, view);
      pen.fillStyle = `hsl(${hue} 70% 50% / 15%)`;
      if (part.kind === 'area') pen.fill(outline, 'evenodd');
      pen.stroke(outline);
    }
  }
  // A dot ends a track, which shows its direction, and keeps a moored vessel in sight.
  pen.fillStyle = colour;
  pen.beginPath();
  const lastLine = parts.findLast(({ kind }) => kind === 'line');
  for (const part of parts.filter((each) => each.kind === 'point' || each === lastLine)) {
    const [x, y] = view.toPixel(part.paths[0]!.at(-1)!);
    pen.moveTo(x, y);
    pen.arc(x, y, DOT_RADIUS + lineWidth - 1.5, 0, 2 * Math.PI);
  }
  pen.fill();
}

/** The figure whose point or line is nearest to a pixel, or else the topmost area around it. */
export function figureAt(
  pen: CanvasRenderingContext2D,
  view: View,
  figures: readonly Figure[],
  pixel: Vertex,
): Figure | undefined {
  let nearest: Figure | undefined;
  let least = REACH;
  for (const figure of figures) {
    for (const path of figure.parts.flatMap(({ paths }) => paths)) {
      const pixels = path.map((vertex) => view.toPixel(vertex));
      pixels.forEach((end, at) => {
        const distance = distanceToSegment(pixel, pixels[at - 1] ?? end, end);
        if (distance <= least) [nearest, least] = [figure, distance];
      });
    }
  }
  const [x, y] = [pixel[0] * devicePixelRatio, pixel[1] * devicePixelRatio];
  const surrounds = (part: Part): boolean =>
    part.kind === 'area' && pen.isPointInPath(outlineOf(part, view), x, y, 'evenodd');
  return nearest ?? figures.findLast(({ parts }) => parts.some(surrounds));
}

function outlineOf({ paths }: Part, view: View): Path2D {
  const outline = new Path2D();
  for (const path of paths) {
    let drawn = view.toPixel(path[0]!);
    outline.moveTo(...drawn);
    for (const vertex of path) {
      const pixel = view.toPixel(vertex);
      // Steps too small to see take most of the time in a long track.
      if (Math.abs(pixel[0] - drawn[0]) + Math.abs(pixel[1] - drawn[1]) < 0.5) continue;
      outline.lineTo(...(drawn = pixel));
    }
  }
  return outline;
}

function distanceToSegment([x, y]: Vertex, [fromX, fromY]: Vertex, [toX, toY]: Vertex): number {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const along = ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - fromX - share * dx, y - fromY - share * dy);
}
