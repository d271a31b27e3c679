import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { temporaryFolder } from './environment.ts';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--remote-debugging-pipe',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** One page of a headless Chromium, driven through the DevTools protocol. */
export async function startBrowser(width = 1200, height = 800) {
  const child = spawn('chromium', [...FLAGS, `--user-data-dir=${temporaryFolder()}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const ended = once(child, 'exit');
  const waiting = new Map();
  const events = [];
  let unread = '';
  child.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) {
      if (message.method) events.push(message);
      waiting.get(message.id ?? message.method)?.(message);
    }
  });
  const next = (key) =>
    Promise.race([
      new Promise((resolve) => waiting.set(key, resolve)),
      ended.then(() => ({ error: { message: 'The browser has ended.' } })),
    ]);

  let lastId = 0;
  let session = {};
  async function send(method, params = {}) {
    const id = ++lastId;
    child.stdio[3].write(`${JSON.stringify({ id, method, params, ...session })}\0`);
    const { result, error } = await next(id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  session = await send('Target.attachToTarget', { targetId, flatten: true });
  for (const domain of ['Page', 'Runtime', 'Network']) await send(`${domain}.enable`);
  const screen = { width, height, deviceScaleFactor: 1, mobile: false };
  await send('Emulation.setDeviceMetricsOverride', screen);
  await send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 2 });

  async function open(path) {
    const loaded = next('Page.loadEventFired');
    await send('Page.navigate', { url: pathToFileURL(path).href });
    await loaded;
  }

  /** The value of an expression, once what is pending has been drawn. */
  async function evaluate(code) {
    const frame = 'await new Promise(requestAnimationFrame);';
    const expression = `(async () => { ${frame} ${frame} return ${code}; })()`;
    const options = { expression, awaitPromise: true, returnByValue: true };
    return (await send('Runtime.evaluate', options)).result.value;
  }

  async function close() {
    session = {};
    await send('Browser.close').catch(() => {});
    await ended;
  }

  return { send, open, evaluate, events, close };
}
