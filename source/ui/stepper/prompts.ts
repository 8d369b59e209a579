// The stepper's prompts: commands, typed code, the program's input, and yes or no.
import {ProgramError} from '../../core/text/errors.js';
import {sentences} from '../../core/text/words.js';
import {runCommand, type Outcome} from '../../debugger/commands.js';
import {completeCommand, completeWord} from '../../debugger/completion.js';
import type {Session} from '../../debugger/session.js';
import {usageProblem, type Navigator} from '../navigator.js';
import {Prompt} from '../prompt.js';

export interface PromptEvents {
  outcome(outcome: Outcome): void;
  problem(message: string): void;
  codeTyped(): void;
  inputGiven(): void;
  inputRefused(): void;
}

export class Prompts {
  current: Prompt | undefined;
  kind: 'command' | 'code' | 'input' | 'question' | undefined;
  /** The earlier lines of typed code that is not finished. */
  unfinished: readonly string[] = [];
  readonly #navigator: Navigator;
  readonly #session: Session;
  readonly #events: PromptEvents;
  readonly #history = {command: [] as string[], code: [] as string[], input: [] as string[]};

  constructor(navigator: Navigator, session: Session, events: PromptEvents) {
    this.#navigator = navigator;
    this.#session = session;
    this.#events = events;
  }

  readonly close = (): void => {
    this.current = this.kind = undefined;
    this.unfinished = [];
  };

  #attempt(action: () => void): void {
    const problem = usageProblem(action);
    if (problem !== undefined) this.#events.problem(problem);
  }

  openCommand(): void {
    const {catalog} = this.#navigator;
    this.kind = 'command';
    this.current = new Prompt({
      label: ':',
      history: this.#history.command,
      cancel: this.close,
      complete: (text) => completeCommand(text, this.#session, catalog),
      submit: (text) => {
        this.close();
        if (text.trim() !== '') this.#attempt(() => this.#events.outcome(runCommand(text, this.#session, catalog)));
      },
    });
  }

  openQuestion(question: string, ifYes: () => Outcome): void {
    this.kind = 'question';
    this.current = new Prompt({
      label: 'y/n: ',
      cancel: this.close,
      submit: (text) => {
        this.close();
        this.#attempt(() =>
          this.#events.outcome(/^y(es)?$/i.test(text.trim()) ? ifYes() : {message: 'Left as it is.'}),
        );
      },
    });
    this.#events.outcome({message: question});
  }

  openCode(earlier: readonly string[] = []): void {
    const {machine, program} = this.#session;
    const words = (): string[] => [
      ...(machine.vocabulary?.references() ?? []).flatMap(({name, isInternal}) => (isInternal ? [] : [name])),
      ...(machine.breakpoints?.names() ?? []),
    ];
    this.kind = 'code';
    this.unfinished = earlier;
    this.current = new Prompt({
      label: earlier.length > 0 ? `${' '.repeat(program.type.name.length)}… ` : `${program.type.name}» `,
      history: this.#history.code,
      cancel: this.close,
      complete: (text) => (text.trim() === '' ? {line: `${text}  `, choices: []} : completeWord(text, words)),
      submit: (text) => this.#submitCode([...earlier, text]),
    });
  }

  #submitCode(lines: readonly string[]): void {
    const text = lines.join('\n');
    this.close();
    if (text.trim() === '') return;
    try {
      const problem = usageProblem(() => this.#session.typeCode(text));
      if (problem === undefined) return this.#events.codeTyped();
      this.#events.problem(problem);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      if (error.isUnfinished) return this.openCode(lines);
      this.#events.problem(sentences(error.message, error.hint));
    }
    if (!this.#session.program.source) this.openCode();
  }

  openInput(): void {
    const cancel = (): void => {
      this.close();
      this.#events.inputRefused();
    };
    this.kind = 'input';
    this.current = new Prompt({
      label: 'input» ',
      history: this.#history.input,
      cancel,
      submit: (text) => this.giveInput(`${text}\n`),
    });
  }

  /** With undefined, ends the input. */
  giveInput(text: string | undefined): void {
    this.close();
    this.#session.giveInput(text);
    this.#events.inputGiven();
  }
}
