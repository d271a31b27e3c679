/** A map page, in a real browser. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { startBrowser } from '../support/browser.ts';
import { needs, temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

const NAME = '</script><b>Ann</b>';
/** Two degrees of the equator, whose middle is on the antimeridian. */
const TRACK = "'4326 linestring(179 0, -179 0)'::ST_Geometry";
const TRACK_KM = 222.6;
const TRACK_PIXELS = 1080;

test(
  'a map is drawn to scale, zooms, pans, and shows values as text',
  needs({ programs: ['chromium'] }),
  async (t) => {
    const cwd = temporaryFolder();
    await scabbard(['sql'], { cwd, input: `SELECT '${NAME}' AS "<i>", ${TRACK};\n\\map` });
    const { open, send, evaluate, events, close } = await startBrowser(1200, 800);
    t.after(close);
    await open(join(cwd, 'map.html'));

    async function assertZoom(zoom) {
      const [text, pixels] = await evaluate('[scale.textContent, parseFloat(scale.style.width)]');
      const kilometers = (Number(/^(\d+) km$/.exec(text)[1]) / pixels) * TRACK_PIXELS * zoom;
      assert.ok(Math.abs(kilometers - TRACK_KM) < 1, `${text} in ${pixels} pixels`);
    }
    async function touch(...steps) {
      for (const [at, points] of [...steps, []].entries()) {
        const type = at === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd';
        const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
        await send('Input.dispatchTouchEvent', { type, touchPoints });
      }
    }
    const cells = () =>
      evaluate("[...document.querySelectorAll('th, td')].map((cell) => cell.textContent)");

    await assertZoom(1);
    await send('Input.dispatchMouseEvent', {
      type: 'mouseWheel',
      x: 600,
      y: 400,
      deltaX: 0,
      deltaY: -240,
    });
    await assertZoom(2);
    await touch(
      [
        [550, 400],
        [650, 400],
      ],
      [
        [500, 400],
        [700, 400],
      ],
    );
    await assertZoom(4);

    await touch([[600, 400]], [[600, 600]]);
    await touch([[600, 400]]);
    assert.deepEqual(await cells(), []);
    await touch([[600, 600]]);
    assert.deepEqual(await cells(), ['<i>', NAME]);
    assert.equal(await evaluate("document.querySelectorAll('b, i').length"), 0);

    const count = (name) => events.filter(({ method }) => method === name).length;
    assert.deepEqual(
      [count('Network.requestWillBeSent'), count('Runtime.exceptionThrown')],
      [1, 0],
    );
  },
);
