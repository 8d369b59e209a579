import {Box, useApp} from 'ink';
import {useState, type ReactElement} from 'react';
import type {Quiz, Result} from '../../classroom/quiz.js';
import {usageProblem} from '../../core/text/errors.js';
import {lineOf} from '../../core/text/source.js';
import {clip} from '../../core/text/words.js';
import type {Moment} from '../../debugger/moment.js';
import {KeyHints} from '../components/key-hints.js';
import {Page} from '../components/pages.js';
import {Prose} from '../components/prose.js';
import {Screen, TitleBar} from '../components/screen.js';
import {Toned} from '../components/toned.js';
import {ShortField} from '../components/short-field.js';
import {MachineView} from '../stepper/machine-view.js';
import {messageNote, stepNote} from '../stepper/narration.js';
import type {Note} from '../stepper/notes.js';
import {listingTitles} from '../stepper/panes/views.js';
import {usePicks} from '../stepper/use-picks.js';
import {useMoment} from '../stepper/use-stepper.js';
import {useKeys} from '../terminal/context.js';
import {isCharacter} from '../terminal/key-names.js';

interface Props {
  readonly quiz: Quiz;
  /** Without it, closing the quiz quits. */
  onClose?(): void;
  /** In a lesson: called when the last answer is given and all were right. */
  onPerfect?(): void;
}

function questionNotes({current}: Quiz, {mark}: Moment): Note[] {
  const where = mark ? `, on line ${lineOf(mark)}` : '';
  return [
    {label: 'Next', tone: 'next', text: current!.instruction + where, textTone: 'strong'},
    {label: '?', tone: 'pointer', text: current!.text},
  ];
}

function verdictNotes({item, given, isRight}: Result, {last}: Moment): Note[] {
  const text = isRight ? `Right: ${item.answer}.` : `Not quite: you said ${given}, and the answer is ${item.answer}.`;
  return [
    {label: isRight ? '✓' : '✗', tone: isRight ? 'good' : 'bad', text, textTone: 'strong'},
    ...(last ? [stepNote('Last', last)] : []),
  ];
}

function ScorePage({quiz, onClose, onPerfect}: Props & {onClose(): void}): ReactElement {
  const {items, results, score, flags} = quiz;
  return (
    <Page title="Quiz" onClose={onClose}>
      <Prose tone={score === items.length ? 'good' : 'strong'}>{quiz.scoreText}</Prose>
      <Box flexDirection="column" marginY={1}>
        {results.map(({item, given, isRight}, at) => (
          <Prose key={at} label={isRight ? '✓' : '✗'} labelTone={isRight ? 'good' : 'bad'}>
            {`At step ${item.step}: ${item.text} ${item.answer}${isRight ? '' : `, not ${clip(given, 20)}`}`}
          </Prose>
        ))}
      </Box>
      <Prose tone="faint">
        {onPerfect ? 'The lesson is ticked when every answer is right.' : `${flags} asks these questions again.`}
      </Prose>
    </Page>
  );
}

/** Asks each question on the state before its step, then shows the step; and ends with the score. */
export function QuizScreen({quiz, onClose, onPerfect}: Props): ReactElement {
  const {exit} = useApp();
  const {live, current, items, results, score} = quiz;
  /** The question just answered, while its step is on show. */
  const [answered, setAnswered] = useState<Result>();
  const [problem, setProblem] = useState<string>();
  const [isOver, setIsOver] = useState(false);
  const moment = useMoment(live);
  const panes = usePicks(live, moment, listingTitles(moment));
  const close = onClose ?? ((): void => exit());
  // On its own, a quiz prints its score as it quits. In a lesson there is only the screen to show it on.
  const leave = (): void => (onClose && results.length > 0 ? setIsOver(true) : close());

  function answer(given: string): void {
    if (given === '') return;
    // No answer is ever "q", and it is the key that leaves every other screen.
    if (given === 'q') return leave();
    setProblem(usageProblem(() => setAnswered(quiz.answer(given))));
    if (quiz.score === items.length) onPerfect?.();
  }

  function goOn(): void {
    setAnswered(undefined);
    setIsOver(!current);
    quiz.showCurrent();
    // The question must not be drawn over the moment before, in which nothing is concealed.
    live.publish();
    panes.pick(undefined);
  }

  useKeys(
    (key) => {
      if ((answered ? !/^\d$/.test(key) : !isCharacter(key) && key !== 'home' && key !== 'end') && panes.press(key))
        return;
      if (answered && (key === 'enter' || key === ' ')) goOn();
      else if (answered && (key === 'q' || key === 'escape')) leave();
    },
    {isActive: !isOver},
  );

  if (isOver) return <ScorePage quiz={quiz} onClose={close} onPerfect={onPerfect} />;
  const notes = answered
    ? verdictNotes(answered, moment)
    : [...questionNotes(quiz, moment), ...(problem ? [messageNote({text: problem, isProblem: true})] : [])];
  return (
    <Screen>
      <TitleBar title={moment.program.source!.name} about="quiz">
        <Toned>{`question ${results.length + (answered ? 0 : 1)} of ${items.length} · ${score} right · step ${moment.step}`}</Toned>
      </TitleBar>
      <MachineView
        moment={moment}
        notes={notes}
        picks={panes.picks}
        onRoom={panes.onRoom}
        otherRows={answered ? 2 : 3}
      />
      {answered ? (
        <KeyHints hints={[['Enter', current ? 'next question' : 'see the score']]} always={[['q', 'leave']]} />
      ) : (
        <>
          <KeyHints
            hints={[
              ['Enter', 'answer'],
              ['Tab ↑↓', 'look around'],
            ]}
            always={[['Esc', 'leave']]}
          />
          <ShortField label="answer» " onSubmit={(text) => answer(text.trim())} onCancel={leave} />
        </>
      )}
    </Screen>
  );
}
