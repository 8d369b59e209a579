import type {Catalog} from '../core/catalog.js';
import type {Region} from '../core/location.js';
import type {Program} from '../core/program.js';
import {Random} from '../core/random.js';
import type {Question} from '../core/step.js';
import {plainMinus} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {lineOf, Source} from '../core/text/source.js';
import {listed, quoted} from '../core/text/words.js';
import {finish} from '../debugger/history/job.js';
import {isToldBySource, takeToldStep} from '../debugger/history/told-steps.js';
import {LiveSession} from '../debugger/live-session.js';
import {Session} from '../debugger/session.js';
import type {Exercise} from './exercises/exercise.js';
import {canSharePaper, pictured, pictureOf} from './give-aways.js';

/** A question about the step after `step`. */
export interface QuizItem extends Question {
  /** It is not its step's main question. */
  readonly isOther: boolean;
  readonly step: number;
  /** That step, as it is written. */
  readonly instruction: string;
  /** The same in full, with its line. */
  readonly written: string;
  /** Tells apart questions that would look the same. */
  readonly place: string;
  /** What the step reads, which is what the question needs in view. */
  readonly reads: readonly Region[];
  readonly writes: readonly Region[];
}

const DEFAULT_COUNT = 8;
/** Later steps are further than anyone would follow by hand. */
const STEPS_SEARCHED = 2000;
/** By source, a step may be a whole call of a library. */
const INSTRUCTIONS_SEARCHED = 200_000;
/** For a quiz on paper, the pictures of this many questions are compared. */
const MOST_CONSIDERED = 60;

const EVERY_TOPIC = 'all';

const ideaOf = ({topic, variant = ''}: Question): string => `${topic} ${variant}`;

function candidatesOf({timeline, machine}: Session): QuizItem[] {
  const items: QuizItem[] = [];
  // By source, a question comes before the step's operands are fetched, as they would give its answer away.
  const last = isToldBySource(timeline) ? INSTRUCTIONS_SEARCHED : STEPS_SEARCHED;
  for (let count = 0; count < STEPS_SEARCHED; count++) {
    const {step} = timeline;
    const isOnStack = isToldBySource(timeline) && machine.sourceSteps!.isNext();
    takeToldStep(timeline, last, (observation, effect, span) => {
      const others = effect.otherQuestions?.() ?? [];
      for (const asked of [effect.question?.() ?? [], others].flat()) {
        const place = `${span?.start} ${ideaOf(asked)} ${asked.answer}`;
        const used = {reads: isToldBySource(timeline) ? [] : observation.reads, writes: effect.writes};
        const written = observation.text(true) + (span ? `, on line ${lineOf(span)}` : '');
        const isFiller = isOnStack || asked.isFiller;
        items.push({
          ...asked,
          ...used,
          isFiller,
          instruction: observation.text(),
          written,
          step,
          place,
          isOther: others.includes(asked),
        });
      }
    });
    if (timeline.step === step) break;
  }
  return items;
}

/**
 * The questions on any of `topics`, which may be written as plurals. With no topics it is each step's main question,
 * because teachers keep their seeds, and a seed alone must always ask the same.
 */
function onTopics(candidates: readonly QuizItem[], topics: readonly string[]): readonly QuizItem[] {
  if (topics.length === 0) return candidates.filter(({isOther}) => !isOther);
  if (topics.includes(EVERY_TOPIC)) return candidates;
  const offered = [...new Set(candidates.map(({topic}) => topic))].sort();
  const wanted = topics.map((given) => {
    const topic = offered.find((each) => [each, `${each}s`].includes(given.toLowerCase()));
    if (topic) return topic;
    throw new UsageError(`For this program --topic must be ${listed(offered, 'or')}, not ${quoted(given)}.`);
  });
  return candidates.filter(({topic}) => wanted.includes(topic));
}

/** Best first. It takes from each idea in turn, so that a loop of arithmetic cannot crowd out the one call. */
function rank(candidates: readonly QuizItem[], random: Random): QuizItem[] {
  const distinct = new Map(candidates.toReversed().map((item) => [item.place, item]));
  const asked = new Map<string, number>();
  const ranked = random.shuffle([...distinct.values()]).map((item) => {
    const turn = asked.get(ideaOf(item)) ?? 0;
    asked.set(ideaOf(item), turn + 1);
    return {item, rank: turn + (item.isFiller ? STEPS_SEARCHED : 0)};
  });
  const items = ranked.sort((a, b) => a.rank - b.rank).map(({item}) => item);
  // An answer is followed by its step, which would give away a second question about it.
  const bestOfStep = new Map(items.toReversed().map((item) => [item.step, item]));
  return items.filter((item) => bestOfStep.get(item.step) === item);
}

/** Puts the machine just before the step in question. */
function pose(session: Session, {step, reads, conceal = []}: QuizItem): void {
  session.show({asking: {needed: reads, concealed: conceal}});
  finish(session.moves.goto(step));
}

function takeStep(session: Session): void {
  session.show({asking: undefined});
  const {narrator} = session;
  // By source, this stops short of the next step's operands, which belong to another question.
  while (!narrator.isAtStoppingPoint && finish(narrator.step()));
  finish(narrator.step());
}

/** The best questions of which none has a picture that answers another. */
function chooseForPaper(session: Session, ranked: readonly QuizItem[], count: number): QuizItem[] {
  // A value that is concealed in one picture shows in most others, so such a question has a chance only if it is first.
  const concealing = ranked.filter(({conceal}) => conceal).slice(0, 1);
  const considered = [...new Set([...concealing, ...ranked])].slice(0, MOST_CONSIDERED).map((item) => {
    pose(session, item);
    const used = [...item.reads, ...item.writes];
    const before = pictureOf(session, used, 'before');
    takeStep(session);
    return {item, ...pictured(item, before, pictureOf(session, used, 'after'))};
  });
  let best: typeof considered = [];
  // One question may rule out most of the others, so a sheet that falls short is tried again without its first.
  for (let first = 0; first < considered.length && best.length < count; first++) {
    const sheet: typeof considered = [];
    for (const each of considered.slice(first))
      if (sheet.length < count && sheet.every((other) => canSharePaper(each, other))) sheet.push(each);
    if (sheet.length > best.length) best = sheet;
  }
  return best.map(({item}) => item);
}

function normalised(answer: string): string {
  const text = plainMinus(answer)
    .replace(/\s+/g, ' ')
    .replace(/ ?([()[\],=]) ?/g, '$1')
    .trim()
    // The screen writes an instruction's address as @36.
    .replace(/^@(?=\d)/, '')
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
  const whole = expects.find((each) => each.toLowerCase() === given);
  if (whole !== undefined) return whole;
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
  readonly topics: readonly string[];
  readonly results: Result[] = [];

  constructor(
    program: Program,
    seed = 0,
    count = DEFAULT_COUNT,
    medium: 'screen' | 'paper' = 'screen',
    topics: readonly string[] = [],
  ) {
    const random = new Random(seed);
    this.seed = random.seed;
    // Without a seed of its own the program takes the quiz's, so that a whole class sees the same run.
    const hasOwnSeed = seed === 0 && /random-seed/i.test(`${program.source?.text} ${program.settings.config}`);
    this.session = new Session({...program, settings: {...program.settings, seed: hasOwnSeed ? undefined : this.seed}});
    if (this.session.loadError) throw this.session.loadError;
    this.session.show({isBySource: isToldBySource(this.session.timeline)});
    const candidates = candidatesOf(this.session);
    if (this.session.status === 'waiting for input')
      throw new UsageError('This program reads input: give it with --input.');
    if (candidates.length === 0)
      throw this.session.error ?? new UsageError('This program takes no step that is worth a question.');
    const mayAskAnything = seed === 0 && topics.length === 0 && candidates.some(({isOther}) => isOther);
    this.topics = mayAskAnything ? [EVERY_TOPIC] : topics;
    const ranked = rank(onTopics(candidates, this.topics), random);
    const chosen = medium === 'paper' ? chooseForPaper(this.session, ranked, count) : ranked.slice(0, count);
    this.items = chosen.sort((a, b) => a.step - b.step);
    this.showCurrent();
    this.live = new LiveSession(this.session, {showsFuture: false});
  }

  /** The flags that ask these questions again. */
  get flags(): string {
    return [`--seed ${this.seed}`, ...this.topics.map((topic) => `--topic ${topic}`)].join(' ');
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

  showCurrent(): void {
    if (this.current) pose(this.session, this.current);
  }

  /** Marks an answer, and takes the step so that it can be seen. */
  answer(text: string): Result {
    const item = this.current!;
    const given = understood(text, item);
    const isRight = [item.answer, ...(item.alsoRight ?? [])].some((each) => normalised(each) === normalised(given));
    this.results.push({item, given, isRight});
    takeStep(this.session);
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
