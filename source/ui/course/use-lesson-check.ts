import {useEffect, useMemo, useState} from 'react';
import type {Course, Lesson} from '../../classroom/course/course.js';
import {LessonCheck} from '../../classroom/course/lesson-check.js';
import type {Marker} from '../../classroom/marking/marker.js';
import {useFileWatcher} from '../components/use-file-watcher.js';
import {useRedraw} from '../terminal/context.js';

/** Marks a lesson's file now, and again on every save. A prediction lesson has no file, and is left alone. */
export function useLessonCheck(course: Course, lesson: Lesson, marker: Marker): LessonCheck {
  const redraw = useRedraw();
  const [check] = useState(() => new LessonCheck(course, lesson, marker, redraw));
  const hasFile = !lesson.exercise.predict;
  useEffect(() => {
    if (hasFile) check.request();
    return () => check.close();
  }, [check, hasFile]);
  const paths = useMemo(() => [...lesson.files.values()], [lesson]);
  useFileWatcher(paths, () => check.request());
  return check;
}
