/** The script of a map page. Data reaches the page only as text nodes and as text on the canvas. */
import type { MapData, Vertex } from '../map-data.ts';
import { drawFigure, figureAt, figuresOf, type Figure } from './figures.ts';
import { followGestures } from './gestures.ts';
import { drawGrid, drawLabels } from './lettering.ts';
import { boxOf, roundDown, View } from './view.ts';

const SCALE_BAR_PIXELS = 160;

const element = (id: string): HTMLElement => document.getElementById(id)!;
const data = JSON.parse(element('data').textContent) as MapData;
const canvas = document.querySelector('canvas')!;
const pen = canvas.getContext('2d')!;
const view = new View(data.unit);
const figures = figuresOf(data.features, view);
/** Those that have gone far are labelled first. */
const bySize = figures.toSorted((left, right) => extentOf(right) - extentOf(left));

/** What was tapped or found. The rest fades. */
let chosen = new Set<Figure>();
let showsLabels = true;
let isDrawPending = false;

function extentOf({ box }: Figure): number {
  return box.east - box.west + box.north - box.south;
}

function inSight(some: readonly Figure[]): Figure[] {
  return some.filter(({ box }) => view.shows(box));
}

function draw(): void {
  isDrawPending = false;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, view.width, view.height);
  pen.lineJoin = pen.lineCap = 'round';
  drawGrid(pen, view);
  pen.globalAlpha = chosen.size > 0 ? 0.18 : 0.8;
  for (const figure of inSight(figures)) drawFigure(pen, view, figure, 1.3);
  pen.globalAlpha = 1;
  for (const figure of chosen) drawFigure(pen, view, figure, 2.6);
  if (showsLabels) drawLabels(pen, view, inSight(chosen.size > 0 ? [...chosen] : bySize));
  showScale();
}

function redraw(): void {
  if (!isDrawPending) requestAnimationFrame(draw);
  isDrawPending = true;
}

function showScale(): void {
  const length = roundDown(SCALE_BAR_PIXELS * view.lengthOfPixel);
  const inMeters = length >= 1000 ? `${length / 1000} km` : `${length} m`;
  element('scale').textContent = data.unit === 'units' ? `${length} units` : inMeters;
  element('scale').style.width = `${length / view.lengthOfPixel}px`;
}

function choose(some: readonly Figure[]): void {
  chosen = new Set(some);
  const values = some.length === 1 ? some[0]!.values : [];
  const table = document.querySelector('table')!;
  table.replaceChildren();
  values.forEach((value, at) => {
    const row = table.insertRow();
    row.appendChild(document.createElement('th')).textContent = data.columns[at]!;
    row.insertCell().textContent = value;
  });
  document.querySelector('aside')!.hidden = values.length === 0;
  redraw();
}

function fit(some: readonly Figure[]): void {
  const corners = some.flatMap(({ box }): Vertex[] => [
    [box.west, box.south],
    [box.east, box.north],
  ]);
  view.fit(boxOf(corners));
}

function resize(): void {
  view.width = canvas.clientWidth || 1;
  view.height = canvas.clientHeight || 1;
  canvas.width = view.width * devicePixelRatio;
  canvas.height = view.height * devicePixelRatio;
}

function onClick(id: string, action: () => void): void {
  element(id).addEventListener('click', () => {
    action();
    redraw();
  });
}

onClick('in', () => view.zoom(2));
onClick('out', () => view.zoom(0.5));
onClick('fit', () => fit(chosen.size > 0 ? [...chosen] : figures));
onClick('labels', () => {
  showsLabels = !showsLabels;
  element('labels').ariaPressed = String(showsLabels);
});
element('find').addEventListener('input', ({ target }) => {
  const wanted = (target as HTMLInputElement).value.trim().toLowerCase();
  const holds = (value: string): boolean => value.toLowerCase().includes(wanted);
  choose(wanted === '' ? [] : bySize.filter(({ values }) => values.some(holds)));
});
followGestures(canvas, view, redraw, (pixel) => {
  const figure = figureAt(pen, view, inSight(figures), pixel);
  choose(figure ? [figure] : []);
});
addEventListener('resize', () => {
  resize();
  draw();
});

resize();
fit(figures);
draw();
