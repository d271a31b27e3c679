import type { Vertex } from '../map-data.ts';
import type { View } from './view.ts';

/** A pointer that has moved less than this has tapped, and not dragged. */
const TAP_PIXELS = 6;
const KEY_PIXELS = 80;
const WHEEL_LINE_PIXELS = 30;

/** Pans and zooms the view by mouse, wheel, touch and keys. */
export function followGestures(
  canvas: HTMLCanvasElement,
  view: View,
  onChange: () => void,
  onTap: (pixel: Vertex) => void,
): void {
  const pointers = new Map<number, Vertex>();
  let travelled = 0;
  const pixelOf = (event: MouseEvent): Vertex => [event.clientX, event.clientY];

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, pixelOf(event));
  });
  canvas.addEventListener('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = pixelOf(event);
    const other = [...pointers.values()].find((pixel) => pixel !== from);
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    view.pan((to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size);
    if (other) {
      const middle: Vertex = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
      view.zoom((distance(to, other) || 1) / (distance(from, other) || 1), middle);
    }
    onChange();
  });
  canvas.addEventListener('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_PIXELS) onTap(pixelOf(event));
  });
  canvas.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId));

  const zoomAt = (event: MouseEvent, factor: number): void => {
    event.preventDefault();
    view.zoom(factor, pixelOf(event));
    onChange();
  };
  canvas.addEventListener('dblclick', (event) => zoomAt(event, 2));
  canvas.addEventListener(
    'wheel',
    (event) => {
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : WHEEL_LINE_PIXELS);
      // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
      zoomAt(event, 2 ** (-pixels / (event.ctrlKey ? 60 : 240)));
    },
    { passive: false },
  );

  const keys: Record<string, () => void> = {
    '+': () => view.zoom(2),
    '-': () => view.zoom(0.5),
    ArrowLeft: () => view.pan(KEY_PIXELS, 0),
    ArrowRight: () => view.pan(-KEY_PIXELS, 0),
    ArrowUp: () => view.pan(0, KEY_PIXELS),
    ArrowDown: () => view.pan(0, -KEY_PIXELS),
  };
  canvas.addEventListener('keydown', ({ key }) => {
    keys[key]?.();
    onChange();
  });
}

function distance(from: Vertex, to: Vertex): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}
