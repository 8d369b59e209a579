import {Box, Text, useApp} from 'ink';
import {useEffect, useState, type ReactElement} from 'react';
import type {OpenedCourse} from '../../classroom/course/open.js';
import {Marker} from '../../classroom/marking/marker.js';
import type {Catalog} from '../../core/catalog.js';
import {KeyHints} from '../components/key-hints.js';
import {Menu, MENU_PAGE} from '../components/menu.js';
import {Prose} from '../components/prose.js';
import {Screen, TitleBar, useSize} from '../components/screen.js';
import {moveCursor} from '../components/scroll.js';
import {useHeight} from '../components/use-scroll.js';
import {useKeys} from '../terminal/context.js';
import {piece} from '../text/line.js';
import {LessonScreen} from './lesson-screen.js';

interface Props extends OpenedCourse {
  readonly catalog: Catalog;
  /** Goes back to the picker, if the course was opened from there. */
  onClose?(): void;
}

/** The digits of all numbers end in one column, and a letter follows them. */
const aligned = (number: string): string => (/\d$/.test(number) ? `${number} ` : number).padStart(4);

/** The list of lessons, with a tick on each that is done. */
export function CourseScreen({course, opensAt, catalog, onClose}: Props): ReactElement {
  const {exit} = useApp();
  const {rows} = useSize();
  const {lessons, progress, folder} = course;
  const firstUndone = (): number => lessons.findIndex(({id}) => !progress.isDone(id));
  const [selected, select] = useState(() => opensAt ?? Math.max(0, firstUndone()));
  const [isOpen, setIsOpen] = useState(opensAt !== undefined);
  const [marker] = useState(() => new Marker());
  const [noteRef, noteHeight] = useHeight();
  useEffect(() => () => marker.close(), [marker]);

  useKeys(
    (key) => {
      if (key === 'q') exit();
      else if (key === 'escape') onClose?.();
      else if (key === 'enter') setIsOpen(true);
      else select(moveCursor(key, selected, lessons.length, MENU_PAGE) ?? selected);
    },
    {isActive: !isOpen},
  );

  if (isOpen) {
    const onNext = selected + 1 < lessons.length ? (): void => select(selected + 1) : undefined;
    return (
      <LessonScreen
        key={selected}
        {...{course, catalog, marker, onNext}}
        lesson={lessons[selected]!}
        onClose={() => setIsOpen(false)}
      />
    );
  }
  const done = lessons.filter(({id}) => progress.isDone(id)).length;
  return (
    <Screen>
      <TitleBar title="stackstep learn" about={`your files are in ${folder}`}>
        <Text>{`${done} of ${lessons.length} done`}</Text>
      </TitleBar>
      <Menu
        title="Lessons"
        items={lessons}
        selected={selected}
        height={Math.max(1, rows - 4 - noteHeight)}
        groupOf={({exercise}) => exercise.machine}
        describe={(lesson) => [
          piece(progress.isDone(lesson.id) ? '✓' : ' ', 'good'),
          piece(`${aligned(lesson.number)} `, 'faint'),
          piece(lesson.exercise.title),
        ]}
      />
      <Box ref={noteRef} flexDirection="column" flexShrink={0} paddingX={1}>
        {progress.problem && <Prose tone="bad">{progress.problem}</Prose>}
        {done === lessons.length && <Prose tone="good">{course.ending}</Prose>}
      </Box>
      <KeyHints
        hints={[
          ['↑↓', 'choose'],
          ['Enter', 'open'],
        ]}
        always={[...(onClose ? [['Esc', 'programs'] as const] : []), ['q', 'quit']]}
      />
    </Screen>
  );
}
