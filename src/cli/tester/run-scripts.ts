import { checkScript, type CheckOptions, type Verdict } from './check-script.ts';
import { Crew } from './crew.ts';

export interface ScriptReport extends Verdict {
  readonly path: string;
  readonly seconds: number;
}

/** Runs up to `jobs` scripts at a time, and reports them in the order given. */
export async function runScripts(
  paths: readonly string[],
  options: CheckOptions & { readonly jobs: number },
  onReport: (report: ScriptReport) => void,
): Promise<ScriptReport[]> {
  const reports: ScriptReport[] = [];
  const queue = paths.entries();
  let reported = 0;

  async function work(): Promise<void> {
    const crew = new Crew();
    try {
      for (const [at, path] of queue) {
        const startedAt = performance.now();
        const verdict = await checkScript(path, options, crew);
        reports[at] = { ...verdict, path, seconds: (performance.now() - startedAt) / 1000 };
        while (reports[reported]) onReport(reports[reported++]!);
      }
    } finally {
      await crew.stop();
    }
  }

  await Promise.all(Array.from({ length: options.jobs }, work));
  return reports;
}
