import type {Completion} from '../debugger/completion.js';

export interface PromptOptions {
  readonly label: string;
  /** Earlier lines, oldest first. Each line entered is added to it. */
  readonly history?: string[];
  submit(text: string): void;
  cancel(): void;
  complete?(text: string): Completion;
}

let promptsMade = 0;

/** A line being typed. ink-text-input edits it; this does Enter, Escape, history and completion. */
export class Prompt {
  readonly label: string;
  text = '';
  /** What Tab could not choose between. */
  choices: readonly string[] = [];
  /** Changes when the text is replaced, so that the editor starts afresh with its cursor at the end. */
  identity = ++promptsMade;
  readonly #options: PromptOptions;
  #stepsBack = 0;
  #unsent = '';

  constructor(options: PromptOptions) {
    this.label = options.label;
    this.#options = options;
  }

  /** The editor deletes 16 bits at a time, which can leave half an emoji behind. */
  edit(text: string): void {
    this.text = text.replace(/\p{Cs}/gu, '');
    this.choices = [];
  }

  /** Returns whether the key was one of its own. */
  press(key: string): boolean {
    const {history, submit, cancel, complete} = this.#options;
    if (key === 'enter') {
      if (history && this.text.trim() !== '' && history.at(-1) !== this.text) history.push(this.text);
      submit(this.text);
    } else if (key === 'escape') cancel();
    else if (key === 'ctrl-u') this.replace('');
    else if (key === 'ctrl-w') this.replace(this.text.trimEnd().replace(/\S{1,200}$/, ''));
    else if (key === 'end' || key === 'ctrl-e') this.replace(this.text);
    else if ((key === 'up' || key === 'down') && history) this.#recall(history, key === 'up' ? 1 : -1);
    else if (key === 'tab' && complete) {
      const {line, choices} = complete(this.text);
      this.replace(line);
      this.choices = choices;
    } else return false;
    return true;
  }

  replace(text: string): void {
    this.edit(text);
    this.identity = ++promptsMade;
  }

  #recall(history: readonly string[], direction: number): void {
    if (this.#stepsBack === 0) this.#unsent = this.text;
    this.#stepsBack = Math.max(0, Math.min(history.length, this.#stepsBack + direction));
    this.replace(this.#stepsBack === 0 ? this.#unsent : history.at(-this.#stepsBack)!);
  }
}
