/** Runs the actors on a server, and knows which states of their data are allowed. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Random } from '../../../src/cli/verifier/random.ts';
import { ROOT } from '../../support/environment.ts';
import { rowsOf } from '../../support/server.ts';
import { ACTORS } from './actors.ts';

export const MODULES = join(ROOT, 'examples', 'lo');

export class Player {
  /** The state that was last acknowledged, and then that of any commit which is under way. */
  allowed;
  commits = 0;

  constructor(name, seed) {
    this.name = name;
    this.actor = ACTORS[name];
    this.random = new Random(seed);
    this.allowed = [this.actor.start];
  }

  static all(seed) {
    return Object.keys(ACTORS).map((name, at) => new Player(name, seed * 16 + at));
  }

  async setUp(client) {
    for (const sql of this.actor.setUp) await client.query(sql);
  }

  async step(client) {
    const { sql, then = [], next } = this.actor.step(this.allowed[0], this.random);
    for (const statement of sql.slice(0, -1)) await client.query(statement);
    this.allowed.push(next);
    await client.query(sql.at(-1));
    this.allowed = [next];
    this.commits++;
    for (const statement of then) await client.query(statement);
  }

  /** Fails unless the server has one of these states, which is then the one to go on from. */
  async verify(client, allowed = this.allowed) {
    const found = await this.actor.observe((sql) => rowsOf(client, sql));
    if (!allowed.some((state) => isDeepStrictEqual(state, found))) {
      assert.deepEqual(found, allowed[0], `The data of "${this.name}" is not as it was committed.`);
    }
    this.allowed = [found];
  }
}

export async function requireSound(client) {
  const findings = await rowsOf(client, 'CHECK DATABASE');
  assert.deepEqual(
    findings.filter(([, verdict]) => verdict !== 'ok'),
    [],
  );
}
