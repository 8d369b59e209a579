import type {Catalog} from '../core/catalog.js';
import type {Program} from '../core/program.js';
import {Random} from '../core/random.js';
import type {Question} from '../core/step.js';
import {plainMinus} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {Source} from '../core/text/source.js';
import {listed} from '../core/text/words.js';
import {finish} from '../debugger/history/job.js';
import {LiveSession} from '../debugger/live-session.js';
import {Session} from '../debugger/session.js';
import type {Exercise} from './exercises/exercise.js';

/** A question about the step after `step`. */
export interface QuizItem extends Question {
  readonly step: number;
  /** That step, as it is written. */
  readonly instruction: string;
  /** Tells apart questions that would look the same. */
  readonly place: string;
}

const DEFAULT_COUNT = 8;
/** Later steps are further than anyone would follow by hand. */
const STEPS_SEARCHED = 2000;

function candidatesOf({timeline, machine}: Session): QuizItem[] {
  const items: QuizItem[] = [];
  while (timeline.step < STEPS_SEARCHED) {
    const {step} = timeline;
    const at = machine.span?.start;
    const question = timeline.advanceObserved((observation, effect) => {
      const asked = effect.question?.();
      return asked && {...asked, instruction: observation.text()};
    });
    if (timeline.step === step) break;
    if (question) items.push({...question, step, place: `${at} ${question.topic} ${question.answer}`});
  }
  return items;
}

/** Takes from each topic in turn, so that a loop of arithmetic cannot crowd out the one call. */
function choose(candidates: readonly QuizItem[], count: number, random: Random): QuizItem[] {
  const distinct = new Map(candidates.toReversed().map((item) => [item.place, item]));
  const asked = new Map<string, number>();
  const ranked = random.shuffle([...distinct.values()]).map((item) => {
    const turn = asked.get(item.topic) ?? 0;
    asked.set(item.topic, turn + 1);
    return {item, rank: turn + (item.isFiller ? STEPS_SEARCHED : 0)};
  });
  const chosen = ranked.sort((a, b) => a.rank - b.rank).slice(0, count);
  return chosen.map(({item}) => item).sort((a, b) => a.step - b.step);
}

function normalised(answer: string): string {
  const text = plainMinus(answer)
    .replace(/\s+/g, ' ')
    .replace(/ ?([()[\],]) ?/g, '$1')
    .trim()
    .toLowerCase();
  if (/^0x[\da-f]+$/.test(text)) return BigInt(text).toString();
  return /^[-+]?\d+(\.\d*)?$/.test(text)
    ? text
        .replace(/^\+/, '')
        .replace(/(\.\d*?)0*$/, '$1')
        .replace(/\.$/, '')
    : text;
}

/** Where a question does not say what kind of answer it wants, the right answer shows it. */
const KINDS = [
  {name: 'a number', pattern: /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/},
  {name: 'its items in [ ]', pattern: /^\[.*\]$/},
];

/** An answer in full, since the start of a choice will do. Throws a `UsageError` for one of the wrong kind. */
function understood(text: string, question: Question): string {
  const given = normalised(text);
  const kind = KINDS.find(({pattern}) => pattern.test(normalised(question.answer)));
  const expects = question.expects ?? (/^(true|false)$/i.test(question.answer) ? ['true', 'false'] : undefined);
  if (expects === undefined && kind && !kind.pattern.test(given)) throw new UsageError(`Answer with ${kind.name}.`);
  if (expects === undefined || (expects === 'number' && /^-?\d+$/.test(given))) return text;
  if (expects === 'number') throw new UsageError('Answer with a whole number.');
  const [choice, other] = expects.filter((each) => each.toLowerCase().startsWith(given));
  if (choice === undefined || other !== undefined) throw new UsageError(`Answer ${listed(expects, 'or')}.`);
  return choice;
}

export interface Result {
  readonly item: QuizItem;
  readonly given: string;
  readonly isRight: boolean;
}

/** Prediction questions on a program's own run. The same seed gives the same questions. */
export class Quiz {
  readonly session: Session;
  /** What a screen may show of the session, which is nothing of the steps to come. */
  readonly live: LiveSession;
  readonly items: readonly QuizItem[];
  readonly seed: number;
  readonly results: Result[] = [];

  constructor(program: Program, seed = 0, count = DEFAULT_COUNT) {
    const random = new Random(seed);
    this.seed = random.seed;
    // Without a seed of its own the program takes the quiz's, so that a whole class sees the same run.
    const hasOwnSeed = seed === 0 && /random-seed/i.test(`${program.source?.text} ${program.settings.config}`);
    this.session = new Session({...program, settings: {...program.settings, seed: hasOwnSeed ? undefined : this.seed}});
    if (this.session.loadError) throw this.session.loadError;
    this.items = choose(candidatesOf(this.session), count, random);
    if (this.session.status === 'waiting for input')
      throw new UsageError('This program reads input: give it with --input.');
    if (this.items.length === 0)
      throw this.session.error ?? new UsageError('This program takes no step that is worth a question.');
    this.showCurrent();
    this.live = new LiveSession(this.session, {showsFuture: false});
  }

  get current(): QuizItem | undefined {
    return this.items[this.results.length];
  }

  get score(): number {
    return this.results.filter(({isRight}) => isRight).length;
  }

  get scoreText(): string {
    const {score, results, items} = this;
    return `Score: ${score} of ${results.length}${this.current ? `, with ${items.length - results.length} not answered` : ''}`;
  }

  /** Puts the machine just before the step in question. */
  showCurrent(): void {
    this.session.show({concealed: this.current?.conceal});
    if (this.current) finish(this.session.moves.goto(this.current.step));
  }

  /** Marks an answer, and takes the step so that it can be seen. */
  answer(text: string): Result {
    const item = this.current!;
    const given = understood(text, item);
    const isRight = [item.answer, ...(item.alsoRight ?? [])].some((each) => normalised(each) === normalised(given));
    this.results.push({item, given, isRight});
    this.session.show({concealed: undefined});
    finish(this.session.moves.step());
    return this.results.at(-1)!;
  }
}

/** The quiz of a prediction lesson. */
export function predictionQuiz({machine, title, predict}: Exercise, catalog: Catalog): Quiz {
  const {program, input, seed, questions} = predict!;
  return new Quiz(
    {type: catalog.named(machine), source: new Source(program, title), settings: {}, input},
    seed,
    questions,
  );
}
