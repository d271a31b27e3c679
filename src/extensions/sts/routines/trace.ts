/** STS_Set_Trace. A session's settings are JSON in its named memory. */
import {
  MI_OK,
  mi_fp_funcname,
  mi_named_alloc,
  mi_named_free,
  mi_named_get,
  openOutputFile,
  PER_SESSION,
  ref,
  statementState,
  type MI_FPARAM,
} from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';

const CLASSES = ['STSQuery', 'STSBuild'] as const;
export type TraceClass = (typeof CLASSES)[number];

/** The file of each class that is on. */
type Files = Partial<Record<TraceClass, string>>;

const MEMORY = 'sts.trace';

const files = statementState((): Files => {
  const block = ref<Uint8Array>();
  if (mi_named_get(MEMORY, PER_SESSION, block) !== MI_OK) return {};
  return JSON.parse(Buffer.from(block.value).toString()) as Files;
});

export function setTrace(settings: string | null, file: string | null): void {
  const next = { ...files() };
  const words = (settings ?? '').trim().split(/\s+/);
  for (let at = 0; at < words.length; at += 2) {
    const name = CLASSES.find((each) => each.toLowerCase() === words[at]!.toLowerCase());
    const level = words[at + 1] ?? '';
    if (!name || !/^\d+$/.test(level)) {
      refuse(
        'badArgument',
        `trace_params must be ${CLASSES.join(' or ')}, a blank and a level, 0 for off.`,
      );
    }
    if (Number(level) === 0) delete next[name];
    else next[name] = file || refuse('badArgument', 'Tracing needs a trace_file to write to.');
  }
  if (file && Object.values(next).includes(file)) append(file, '');

  const bytes = Buffer.from(JSON.stringify(next));
  const block = ref<Uint8Array>();
  mi_named_free(MEMORY, PER_SESSION);
  mi_named_alloc(bytes.length, MEMORY, PER_SESSION, block);
  block.value.set(bytes);
}

export function traceEntry(traceClass: TraceClass, fp: MI_FPARAM): void {
  const file = files()[traceClass];
  if (file) append(file, `${new Date().toISOString()} ${traceClass} ${mi_fp_funcname(fp)}\n`);
}

function append(path: string, text: string): void {
  const file = openOutputFile(path, 'server', 'append');
  file.write(Buffer.from(text));
  file.close();
}
