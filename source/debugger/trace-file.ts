import {closeSync, openSync, renameSync, rmSync} from 'node:fs';
import {extname} from 'node:path';
import {fileError} from '../core/io/read-text.js';
import {writeFully} from '../core/io/system.js';
import {plural} from '../core/text/words.js';
import {finish, type Job} from './job.js';
import type {Session} from './session.js';
import {traceWriter, type TraceFormat} from './trace-formats.js';
import {traceRows, traceSummary} from './trace.js';

const FORMATS: Readonly<Record<string, TraceFormat>> = {
  '.jsonl': 'jsonl',
  '.csv': 'csv',
  '.md': 'markdown',
  '.markdown': 'markdown',
};

/** Replays the run so far into a file, in the format that its extension names. The file appears whole or not at all. */
export function* saveTrace({timeline, narrator}: Session, path: string): Job<string> {
  const {step: home, obstacle} = timeline;
  const draft = `${path}.${process.pid}.part`;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(draft, 'wx');
    yield* timeline.seek(0);
    const writer = traceWriter(FORMATS[extname(path).toLowerCase()] ?? 'text', traceSummary(timeline));
    let pending = writer.header;
    for (const row of traceRows(timeline, home)) {
      pending += writer.row(row);
      if (pending.length > 1 << 16) {
        writeFully(descriptor, pending);
        pending = '';
      }
      yield;
    }
    writeFully(descriptor, pending);
    renameSync(draft, path);
    return `Saved ${plural(home, 'step')} to ${path}.`;
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    if (descriptor !== undefined) {
      closeSync(descriptor);
      rmSync(draft, {force: true});
    }
    if (timeline.step !== home) finish(narrator.seek(home));
    timeline.obstacle = obstacle;
  }
}
