import {extensionOf} from '../core/catalog.js';
import type {Files} from '../core/files.js';
import {UsageError} from '../core/text/errors.js';
import {plural} from '../core/text/words.js';
import {finish, type Job} from './history/job.js';
import type {Session} from './session.js';
import {traceWriter, type TraceFormat} from './trace/formats.js';
import {traceRows, traceSummary} from './trace/rows.js';

const FORMATS: Readonly<Record<string, TraceFormat>> = {
  '.jsonl': 'jsonl',
  '.csv': 'csv',
  '.md': 'markdown',
  '.markdown': 'markdown',
};

/** Replays the run so far into a file, in the format that its extension names. The file appears whole or not at all. */
export function saveTrace(session: Session, files: Files, path: string): Job<string> {
  const {path: own, settings} = session.program;
  const isInUse = [own ?? [], Object.values(settings.fileNames ?? {})].flat().some((each) => files.isSame(each, path));
  if (isInUse) throw new UsageError(`A trace would overwrite ${path}, which this run is made from. Give another name.`);
  return writeTrace(session, files, path);
}

function* writeTrace({timeline, narrator}: Session, files: Files, path: string): Job<string> {
  const {step: home, obstacle} = timeline;
  const draft = files.draft(path);
  try {
    yield* timeline.seek(0);
    const writer = traceWriter(FORMATS[extensionOf(path)] ?? 'text', traceSummary(timeline));
    draft.write(writer.header);
    for (const row of traceRows(timeline, home)) {
      draft.write(writer.row(row));
      yield;
    }
    draft.keep();
    return `Saved ${plural(home, 'step')} to ${path}.`;
  } finally {
    draft.close();
    if (timeline.step !== home) finish(narrator.seek(home));
    timeline.obstacle = obstacle;
  }
}
