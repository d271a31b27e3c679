/**
 * `scabbard verify-am`. In verifier/, `samples` makes keys and constants, `forms` finds the calls
 * that reach the index, `workload` makes up steps, `trial` runs them with and without the index,
 * and `shrink` and `report` turn a difference into a short test.
 */
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { Crew } from '../tester/crew.ts';
import { recordingOf } from '../tester/find-scripts.ts';
import { includedPaths, readTestScript } from '../tester/steps.ts';
import { reasonOf, UserError } from '../user-error.ts';
import { Bench, type Setup } from '../verifier/bench.ts';
import { callText, findForms } from '../verifier/forms.ts';
import { Random } from '../verifier/random.ts';
import { describeFault, testOf } from '../verifier/report.ts';
import { drawSamples } from '../verifier/samples.ts';
import { shrink } from '../verifier/shrink.ts';
import { readsIndex, type Subject } from '../verifier/steps.ts';
import { runTrial, type Fault } from '../verifier/trial.ts';
import { Workload } from '../verifier/workload.ts';
import { integerBetween, modulesOption, repeatableOption, timeoutOption } from './options.ts';

const BUILTIN_METHODS = ['btree', 'rtree'];

interface Options {
  readonly extension: string[];
  readonly setup?: string;
  readonly modules: string[];
  readonly opclass?: string;
  readonly parameters?: string;
  readonly type?: string;
  readonly values?: string;
  readonly constants: string[];
  readonly skip: string[];
  readonly seed: number;
  readonly rounds: number;
  readonly steps: number;
  readonly timeout: number;
}

export function verifyCommand(): Command {
  return new Command('verify-am')
    .description('compare an index method with full scans, under random changes')
    .argument('<method>', 'the access method', sqlName)
    .addOption(repeatableOption('--extension <name>', 'an extension to create, if not <method>'))
    .option('--setup <file>', 'a script that registers the method')
    .addOption(modulesOption())
    .option('--opclass <name>', "the operator class, if not the method's default", sqlName)
    .option('--parameters <list>', 'for USING, such as "bits = 64"')
    .option('--values <sql>', 'makes a key of the random integer n, if not <method>_sample(n)')
    .option('--type <sql>', 'the type of the key column, if not that of the values')
    .addOption(repeatableOption('--constants <sql>', 'makes what to search for, of n and a key k'))
    .addOption(repeatableOption('--skip <strategy>', 'a strategy to leave out'))
    .option('--seed <number>', 'decides everything random', integerBetween(0, 2 ** 31 - 1), 1)
    .option('--rounds <number>', 'how many databases to try', integerBetween(1, 1e6), 5)
    .option('--steps <number>', 'random statements in each round', integerBetween(10, 1e5), 200)
    .addOption(timeoutOption('the limit for one round'))
    .action(async (method: string, options: Options) => {
      const crew = new Crew();
      try {
        await verify(method, options, setupOf(method, options, crew));
      } finally {
        await crew.stop();
      }
    });
}

function sqlName(text: string): string {
  if (/^[a-z_][\w$]*$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Give a SQL name.');
}

function setupOf(method: string, options: Options, crew: Crew): Setup {
  const script = options.setup === undefined ? undefined : readTestScript(options.setup);
  const scripts = script ? [script.path, ...includedPaths(script)] : [];
  const folders = [...scripts.map((path) => dirname(path)), ...options.modules, '.'];
  const isRegistered = script || options.extension.length > 0 || BUILTIN_METHODS.includes(method);
  return {
    script,
    extensions: isRegistered ? options.extension : [method],
    moduleDirectories: [...new Set(folders.map((folder) => resolve(folder)))],
    crew,
    timeout: options.timeout,
  };
}

async function verify(method: string, options: Options, setup: Setup): Promise<void> {
  const { opclass, parameters, seed, rounds } = options;
  const random = new Random(seed);
  const { subject, keys, forms } = await Bench.use(setup, async (bench) => {
    const samples = await drawSamples(bench, { ...options, method }, random);
    const subject = { method, opclass, parameters, keyType: samples.keyType };
    const skipped = options.skip.map((name) => name.toLowerCase());
    return {
      subject,
      keys: samples.keys,
      forms: await findForms(bench, subject, samples, skipped),
    };
  });
  console.log(`Verifying ${method} on ${subject.keyType} keys, with seed ${seed}. It is asked:`);
  for (const form of forms) {
    const constant = form.source === keys ? 'key' : (form.source?.expression ?? '');
    console.log(`  ${form.isDistance ? 'ORDER BY ' : ''}${callText(form, 'k', `<${constant}>`)}`);
  }

  let compared = 0;
  for (let round = 1; round <= rounds; round++) {
    const steps = new Workload(random, keys, forms).generate(options.steps);
    const fault = await runTrial(steps, { setup, subject, checkPlans: true });
    if (fault) {
      console.log(`Round ${round} went wrong at step ${fault.steps.length}. Shortening it...`);
      process.exitCode = 1;
      const shortest = await shrink(fault, (fewer) => replay(fewer, setup, subject));
      return reportFault(shortest, setup, subject, options);
    }
    compared += steps.filter(readsIndex).length;
  }
  console.log(`ok: ${compared} statements used the index, and each agreed with a full scan.`);
}

/** A shortened trial that cannot be judged is merely not the one to report. */
function replay(steps: Fault['steps'], setup: Setup, subject: Subject): Promise<Fault | undefined> {
  return runTrial(steps, { setup, subject, checkPlans: false }).catch((error: unknown) => {
    if (error instanceof UserError) return undefined;
    throw error;
  });
}

function reportFault(fault: Fault, setup: Setup, subject: Subject, { modules }: Options): void {
  const path = freePath(subject.method);
  const { script, recording } = testOf(fault, setup, subject, path);
  console.log(`\n${script}\nFAILED: the last statement is wrong. ${describeFault(fault)}`);
  try {
    writeFileSync(path, script);
    writeFileSync(recordingOf(path), recording);
  } catch (error) {
    throw new UserError(`The script could not be saved: ${reasonOf(error)}`);
  }
  const flags = modules.map((folder) => ` --modules ${relative('.', folder) || '.'}`).join('');
  console.log(`\nThe script is saved with the right output. Run it: scabbard test ${path}${flags}`);
}

/** An earlier failure may have been kept as a test. */
function freePath(method: string): string {
  for (let number = 1; ; number++) {
    const path = `${method}-failure-${number}.sql`;
    if (!existsSync(path) && !existsSync(recordingOf(path))) return path;
  }
}
