import {mkdirSync, rmSync} from 'node:fs';
import {basename, join} from 'node:path';
import {isMap, isSeq, visit, type Node, type Scalar} from 'yaml';
import type {Catalog} from '../../core/catalog.js';
import {UsageError} from '../../core/text/errors.js';
import {listed} from '../../core/text/words.js';
import {fileError, readTextFile} from '../../host/read-text.js';
import {isTaken, writeFile} from '../../host/write-file.js';
import {exerciseFiles, readExercise} from './exercise.js';
import {parseYamlDocument} from './yaml-field.js';

/** The students' copy of an exercise. Comments go too, because a teacher's may give the answer. */
function studentsCopy(path: string, catalog: Catalog): string {
  const {cases, predict} = readExercise(path, catalog);
  if (cases.length > 0 && cases.every(({isHidden}) => isHidden))
    throw new UsageError(`Every case of ${path} is hidden, so a student would have none to try.`);
  const {document} = parseYamlDocument(readTextFile(path), path);
  // An alias may point into what is about to be taken out.
  visit(document, {Alias: (_, alias) => alias.resolve(document)!.clone() as Node});
  visit(document, {
    Node: (_, node) => void Object.assign(node, {comment: undefined, commentBefore: undefined, anchor: undefined}),
  });
  Object.assign(document, {comment: null, commentBefore: null});
  document.delete('solution');
  const [written, prediction] = [document.get('cases'), document.get('predict')];
  if (isSeq(written)) written.items = written.items.filter((_, index) => !cases[index]!.isHidden);
  // Its program may be a file beside the exercise, which the students will not have.
  if (isMap(prediction)) prediction.set('program', document.createNode(predict!.program));
  // Each number is kept as it was written: 1.0 with its point, and a 64-bit integer with all its digits.
  const asWritten = (tag: (typeof document.schema.tags)[number]): typeof tag =>
    /:(int|float)$/.test(tag.tag) ? ({...tag, stringify: ({source}: Scalar) => source!} as typeof tag) : tag;
  document.schema.tags = document.schema.tags.map(asWritten);
  return document.toString({lineWidth: 0, flowCollectionPadding: false});
}

/** Writes nothing unless it can write everything. Returns the files. */
export function writeHandout(exercises: string, folder: string, catalog: Catalog): string[] {
  const copies = exerciseFiles(exercises).map((path) => ({
    path: join(folder, basename(path)),
    text: studentsCopy(path, catalog),
  }));
  const taken = copies.filter(({path}) => isTaken(path)).map(({path}) => path);
  if (taken.length > 0)
    throw new UsageError(
      `Nothing was written, because ${listed(taken.slice(0, 5))} ${taken.length === 1 ? 'exists' : 'exist'} already.`,
    );
  const written: string[] = [];
  try {
    mkdirSync(folder, {recursive: true});
    for (const {path, text} of copies) {
      writeFile(path, text);
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(path);
    throw fileError('write to', folder, error);
  }
  return written;
}
