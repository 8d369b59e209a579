import {Text, useApp} from 'ink';
import {resolve} from 'node:path';
import {useLayoutEffect, useState, type ReactElement} from 'react';
import {exerciseFile} from '../../classroom/case-file.js';
import {writeStarter, type Course, type Lesson} from '../../classroom/course/course.js';
import type {Marker} from '../../classroom/marking/marker.js';
import {predictionQuiz} from '../../classroom/quiz.js';
import {suiteMaker} from '../../classroom/suite.js';
import type {Catalog} from '../../core/catalog.js';
import {partOf} from '../../core/parts.js';
import {emptyMachine} from '../../core/run.js';
import {ProgramError, UsageError, usageProblem} from '../../core/text/errors.js';
import type {Glossary} from '../../core/view.js';
import {runEditor} from '../../host/editor.js';
import {hostFiles} from '../../host/files.js';
import {readSource} from '../../host/programs.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import {ListPage} from '../components/pages.js';
import {Prose} from '../components/prose.js';
import {Screen, TitleBar, useSize} from '../components/screen.js';
import {ScrollPane} from '../components/scroll-pane.js';
import {moveCursor} from '../components/scroll.js';
import {Toned} from '../components/toned.js';
import {useHeight} from '../components/use-scroll.js';
import {ManualScreen} from '../manual/manual-screen.js';
import {QuizScreen} from '../quiz/quiz-screen.js';
import {openForStepping} from '../stepper/open.js';
import {StepperScreen} from '../stepper/stepper-screen.js';
import {useKeys, useTerminal} from '../terminal/context.js';
import {MarksView} from './marks.js';
import {Task} from './task.js';
import {useLessonCheck} from './use-lesson-check.js';

interface Props {
  readonly course: Course;
  readonly lesson: Lesson;
  readonly catalog: Catalog;
  readonly marker: Marker;
  /** Undefined in the last lesson. */
  readonly onNext: (() => void) | undefined;
  onClose(): void;
}

const HELP: Glossary = [
  ['e', 'Edit your file in $EDITOR. Any editor in another window will do too: each save is checked.'],
  ['s Enter', 'Open the first failing case where it goes wrong, or start the quiz of a prediction lesson'],
  ['h', 'Show the next hint'],
  ['m', "The manual: this machine's instructions, with examples"],
  ['c', 'Check again now'],
  ['n', 'Go on to the next lesson'],
  ['↑ ↓', 'Scroll'],
  ['Esc', 'Back to the list of lessons'],
  ['q', 'Quit. Your files and ticks are kept.'],
];

/** One lesson: its task, its hints, and the marks of the student's file, checked on every save. */
export function LessonScreen({course, lesson, catalog, marker, onNext, onClose}: Props): ReactElement {
  const {exercise, path, id} = lesson;
  const {exit} = useApp();
  const {rows} = useSize();
  const terminal = useTerminal();
  const [problem, setProblem] = useState<string>();
  const [hintsShown, setHintsShown] = useState(0);
  const [child, setChild] = useState<ReactElement>();
  useLayoutEffect(() => setProblem(usageProblem(() => writeStarter(lesson))), [lesson]);
  const check = useLessonCheck(course, lesson, marker);
  const {marks} = check;
  const back = (): void => setChild(undefined);

  // One scroll position runs through the task and then through the marks. A new hint is at the task's end.
  const [position, setPosition] = useState<number | 'hint'>(0);
  const [taskRef, taskRows] = useHeight();
  const [checkRef, checkRows] = useHeight();
  const room = rows - 5;
  const taskHeight = Math.min(taskRows, room - Math.min(checkRows, Math.ceil(room / 3)));
  const [taskHidden, checkHidden] = [taskRows - taskHeight, Math.max(0, checkRows - (room - taskHeight))];
  const scroll = position === 'hint' ? taskHidden : Math.min(position, taskHidden + checkHidden);

  const failing = marks?.failures.find(
    (failure) => failure.case !== undefined && !failure.hidden && !failure.isMissing,
  )?.case;

  function openStepper(): void {
    const type = catalog.named(exercise.machine);
    const file = failing === undefined ? path : lesson.files.get(exercise.cases[failing - 1]!.file ?? '')!;
    const program = {type, source: readSource(type, file), path: file, settings: {}};
    terminal.showLoading(file);
    const live = openForStepping(program);
    live.takeCases(suiteMaker(exerciseFile(exercise), program));
    live.openFirstFailure();
    const parent = {name: 'lesson', catchesQuit: true, onReturn: back};
    setChild(<StepperScreen live={live} files={hostFiles(catalog)} parent={parent} />);
  }

  function openManual(): void {
    const type = catalog.named(exercise.machine);
    const settings = {...exercise.cases[0]?.settings, call: undefined};
    setChild(
      <ManualScreen type={type} vocabulary={partOf(emptyMachine(type, settings), 'vocabulary')} onClose={back} />,
    );
  }

  function startQuiz(): void {
    try {
      const quiz = predictionQuiz(exercise, catalog);
      setChild(<QuizScreen quiz={quiz} onClose={back} onPerfect={() => course.progress.tick(id)} />);
    } catch (error) {
      throw error instanceof ProgramError
        ? new UsageError(`The lesson's program has a mistake: ${error.message}`)
        : error;
    }
  }

  function press(key: string): void {
    if (key === 'q') exit();
    else if (key === 'escape') onClose();
    else if (key === '?') setChild(<ListPage title="Help" sections={[{rows: HELP}]} onClose={back} />);
    else if (key === 'm') openManual();
    else if (key === 'n') onNext?.();
    else if (key === 's' || key === 'enter') (exercise.predict ? startQuiz : openStepper)();
    else if (key === 'h') setHintsShown(Math.min(exercise.hints.length, hintsShown + 1));
    else if (key === 'e' && !exercise.predict) terminal.suspendTerminal((input) => runEditor(resolve(path), 1, input));
    if ((key === 'e' || key === 'c') && !exercise.predict) check.request();
    setPosition(key === 'h' ? 'hint' : (moveCursor(key, scroll, taskHidden + checkHidden + 1, 8) ?? position));
  }
  useKeys((key) => setProblem(usageProblem(() => press(key))), {isActive: !child});

  if (child) return child;
  const isDone = exercise.predict ? course.progress.isDone(id) : marks?.failures.length === 0;
  const hintsLeft = exercise.hints.length - hintsShown;
  const keys: (Hint | false)[] = [
    exercise.predict ? ['Enter', 'quiz'] : ['e', 'edit'],
    !exercise.predict && ['s', failing ? 'step it' : 'step'],
    ['m', 'manual'],
    hintsLeft > 0 && ['h', `hint (${hintsLeft})`],
    onNext !== undefined && ['n', 'next'],
    taskHidden + checkHidden > 0 && ['↑↓', 'scroll'],
    ['?', 'help'],
  ];
  return (
    <Screen>
      <TitleBar title={exercise.title} about={exercise.machine}>
        {course.progress.isDone(id) && <Toned tone="good">✓ done · </Toned>}
        <Text>{`lesson ${lesson.number}`}</Text>
      </TitleBar>
      <ScrollPane
        title="Task"
        height={taskHeight}
        first={Math.min(scroll, taskHidden)}
        contentRef={taskRef}
        contentHeight={taskRows}
        neighbours={{below: true}}
      >
        <Task exercise={exercise} hintsShown={hintsShown} />
      </ScrollPane>
      <ScrollPane
        title={exercise.predict ? 'Quiz' : 'Check'}
        note={check.isRunning ? 'checking…' : marks && `${marks.passed} of ${marks.total} cases pass`}
        height={room - taskHeight}
        first={Math.max(0, scroll - taskHidden)}
        contentRef={checkRef}
        contentHeight={checkRows}
        neighbours={{above: true}}
      >
        {[problem, course.progress.problem].map(
          (text, at) =>
            text && (
              <Prose key={at} tone="bad">
                {text}
              </Prose>
            ),
        )}
        {exercise.predict && isDone && <Prose tone="good">✓ Every answer was right. Lesson done.</Prose>}
        {exercise.predict && !isDone && (
          <Prose>Press Enter for the quiz. Get every answer right to finish the lesson.</Prose>
        )}
        {!exercise.predict && !isDone && <Prose tone="faint">{`Edit ${path} and save it.`}</Prose>}
        {marks && <MarksView marks={marks} exercise={exercise} type={catalog.named(exercise.machine)} />}
        {isDone && <Prose>{onNext ? 'Press n for the next lesson.' : course.ending}</Prose>}
      </ScrollPane>
      <KeyHints
        hints={keys.filter((each) => each !== false)}
        always={[
          ['Esc', 'lessons'],
          ['q', 'quit'],
        ]}
      />
    </Screen>
  );
}
