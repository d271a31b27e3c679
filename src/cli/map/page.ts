/** One HTML page that holds its data, its style and its script, and may load nothing else. */
import { createHash } from 'node:crypto';
import { escapeMarkup } from '../output/markup.ts';
import type { MapData } from './map-data.ts';

const STYLE = `
html, body { margin: 0; height: 100%; overflow: hidden; font: 13px system-ui, sans-serif; color: #1d2733; }
canvas { display: block; width: 100%; height: 100%; background: #f6f8fa; touch-action: none; cursor: grab; }
nav, aside, #scale { position: fixed; }
nav { top: 12px; left: 12px; display: flex; flex-wrap: wrap; gap: 6px; }
button, input, aside { font: inherit; color: inherit; background: #fff; border: 1px solid #b9c2cc; border-radius: 6px; }
button, input { box-sizing: border-box; height: 36px; min-width: 36px; padding: 0 10px; }
button[aria-pressed='true'] { background: #dde7f3; }
input { width: 130px; }
aside { right: 12px; bottom: 56px; max-width: min(360px, 80vw); max-height: 50vh; overflow: auto; padding: 8px; }
th { text-align: left; vertical-align: top; padding-right: 10px; color: #5b6875; font-weight: normal; }
td { overflow-wrap: anywhere; }
#scale { left: 12px; bottom: 28px; box-sizing: border-box; padding: 1px 4px; white-space: nowrap;
  border: solid #1d2733; border-width: 0 2px 2px; background: #fffc; pointer-events: none; }
`;

export function mapPage(title: string, data: MapData, viewer: string): string {
  const policy = `default-src 'none'; script-src ${hashOf(viewer)}; style-src ${hashOf(STYLE)}`;
  // Without a "<", no value can end the element that it stands in.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
<canvas tabindex="0" aria-label="Map"></canvas>
<nav>
  <button id="in" aria-label="Zoom in">+</button>
  <button id="out" aria-label="Zoom out">−</button>
  <button id="fit">Fit</button>
  <button id="labels" aria-pressed="true">Labels</button>
  <input id="find" type="search" placeholder="Find" aria-label="Find">
</nav>
<aside hidden><table></table></aside>
<div id="scale"></div>
<script id="data" type="application/json">${json}</script>
<script type="module">${viewer}</script>
</html>
`;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
