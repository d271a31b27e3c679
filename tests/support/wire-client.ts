/** A client that sends exactly the messages it is told to, for what drivers will not do. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { FrameReader } from '../../src/server/wire/frames.ts';

export const int16 = (value) => Buffer.from([value >> 8, value]);
export const int32 = (value) => Buffer.from([value >> 24, value >> 16, value >> 8, value]);
const string = (text) => Buffer.from(`${text}\0`);
const list = (items, encode) => Buffer.concat([int16(items.length), ...items.map(encode)]);
const value = (data) =>
  data === null ? int32(-1) : Buffer.concat([int32(Buffer.byteLength(data)), Buffer.from(data)]);

export function frame(tag, ...parts) {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(tag), int32(body.length + 4), body]);
}

export const messages = {
  startup: (parameters = { user: 'informix' }, version = 3 << 16) =>
    frame('', int32(version), ...Object.entries(parameters).flat().map(string), string('')),
  cancel: (key) => frame('', int32(80877102), key),
  query: (sql) => frame('Q', string(sql)),
  parse: (sql, { name = '', oids = [] } = {}) =>
    frame('P', string(name), string(sql), list(oids, int32)),
  bind: ({ portal = '', statement = '', formats = [], values = [], results = [] } = {}) =>
    frame(
      'B',
      string(portal),
      string(statement),
      list(formats, int16),
      list(values, value),
      list(results, int16),
    ),
  describe: (target, name = '') => frame('D', string(target + name)),
  execute: (maxRows = 0, portal = '') => frame('E', string(portal), int32(maxRows)),
  close: (target, name = '') => frame('C', string(target + name)),
  flush: () => frame('H'),
  sync: () => frame('S'),
  copyData: (data) => frame('d', Buffer.from(data)),
  copyDone: () => frame('c'),
  copyFail: (reason) => frame('f', string(reason)),
};

export async function openSocket(port) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  await once(socket, 'connect');
  const chunks = socket[Symbol.asyncIterator]();
  const frames = new FrameReader();

  /** The messages up to one with any of these tags, or up to the end of the connection. */
  async function until(tags = 'Z') {
    const received = [];
    while (!tags.includes(received.at(-1)?.tag)) {
      const next = frames.next();
      if (next) {
        received.push(next);
      } else {
        const chunk = await chunks.next();
        if (chunk.done) break;
        frames.push(chunk.value);
      }
    }
    return received;
  }

  const send = (...parts) => socket.write(Buffer.concat(parts));
  const exchange = (...parts) => (send(...parts), until());
  return { socket, chunks, send, until, exchange };
}

/** A started session on a server that runs with --trust. */
export async function openWire(port) {
  const wire = await openSocket(port);
  const greeting = await wire.exchange(messages.startup());
  const key = greeting.find(({ tag }) => tag === 'K').body;

  /** Resolves once the server has dealt with the request, which it shows by hanging up. */
  async function cancel(quotedKey = key) {
    await (await openSocket(port)).exchange(messages.cancel(quotedKey));
  }

  return { ...wire, key, cancel };
}

export const tagsOf = (received) => received.map(({ tag }) => tag).join('');

/** The fields of the first error, by their one-letter codes. */
export function errorOf(received) {
  const fields = received
    .find(({ tag }) => tag === 'E')
    .body.toString()
    .split('\0');
  return Object.fromEntries(fields.filter(Boolean).map((field) => [field[0], field.slice(1)]));
}

/** The values of the DataRow messages, as text or in another encoding such as 'hex'. */
export function dataOf(received, encoding = 'utf8') {
  return received
    .filter(({ tag }) => tag === 'D')
    .map(({ body }) => {
      let at = 2;
      return Array.from({ length: body.readInt16BE() }, () => {
        const length = body.readInt32BE(at);
        at += 4 + Math.max(length, 0);
        return length < 0 ? null : body.toString(encoding, at - length, at);
      });
    });
}
