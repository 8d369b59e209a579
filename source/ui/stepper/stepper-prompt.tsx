import type {ReactElement} from 'react';
import {runCommand, type Outcome} from '../../debugger/commands.js';
import {completeCode, completeCommand, type Completion} from '../../debugger/completion.js';
import type {TypedLines} from '../../debugger/typed-lines.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import type {LineEditor} from '../components/line-editor.js';
import {Prompt} from '../components/prompt.js';
import {ShortField} from '../components/short-field.js';
import {ACTIONS, carryOut, search, type Host} from './actions.js';
import type {Stepper} from './use-stepper.js';

interface Props {
  readonly stepper: Stepper;
  readonly host: Host;
  readonly typed: TypedLines;
  readonly memory: PromptMemory;
  onChoices(choices: readonly string[]): void;
}

/** What outlasts any one prompt. */
export interface PromptMemory {
  readonly command: string[];
  readonly code: string[];
  readonly input: string[];
  search: string;
}

function promptHints(kind: Stepper['prompt'], typed: TypedLines): Hint[] {
  if (kind === 'input')
    return [
      ['Enter', 'sends a line to the program'],
      ['Ctrl-D', 'ends its input'],
      ['Esc', 'not now'],
    ];
  if (kind === 'search')
    return [
      ['Enter', 'find; with no text, find the next'],
      ['Esc', 'cancel'],
    ];
  if (kind === 'command')
    return [
      ['Tab', 'complete'],
      ['↑↓', 'history'],
      ['Esc', 'cancel'],
    ];
  if (kind !== 'code')
    return [
      ['Enter', 'answer'],
      ['Esc', 'cancel'],
    ];
  if (typed.unfinished.length > 0)
    return [
      ['Enter', 'next line; closing the bracket runs it'],
      ['Esc', 'cancel'],
    ];
  return [
    ['Enter', 'run'],
    ['Tab', 'complete'],
    ['Esc', 'leave (then b goes back, q quits)'],
    ['↑↓', 'history'],
  ];
}

function CodePrompt({stepper, host, typed, memory, complete, onEdit}: Props & Completing): ReactElement {
  const {session, runner, attempt, say, openPrompt} = stepper;
  const {name} = session.program.type;
  // On an empty machine the prompt stays, also while code runs, so that nothing typed is ever taken for keys.
  const isLoop = !session.program.source;

  function submit(lines: readonly string[]): void {
    const [, word] = /^\s*(help|quit)\s*(?:\(\))?\s*$/.exec(lines.join('\n')) ?? [];
    const isVariable = session.machine.typedCode?.words('').some((each) => each.toLowerCase() === word);
    say(undefined);
    if (word && !isVariable && typed.unfinished.length === 0) return ACTIONS[word as 'help' | 'quit'](stepper, host);
    typed.add(lines);
    if (!runner.hasJob) runner.start(typed.run());
    if (!isLoop && typed.unfinished.length === 0) openPrompt(undefined);
  }

  function cancel(): void {
    stepper.live.pause();
    if (!isLoop || typed.unfinished.length === 0) openPrompt(undefined);
    typed.clear();
  }

  function interrupt(editor: LineEditor): void {
    if (runner.hasJob) {
      runner.stop();
      session.abandonTypedCode();
      say('Stopped.');
    } else if (editor.text === '' && typed.unfinished.length === 0) host.quit();
    else editor.clear();
    typed.clear();
  }

  return (
    <Prompt
      label={typed.unfinished.length > 0 ? `${' '.repeat(name.length)}… ` : `${name}» `}
      history={memory.code}
      onSubmit={(text) => attempt(() => submit([text]))}
      onLines={(lines) => attempt(() => submit(lines))}
      onCancel={cancel}
      onComplete={complete((before) => completeCode(before, session))}
      onEdit={onEdit}
      onInterrupt={isLoop ? (editor) => attempt(() => interrupt(editor)) : undefined}
    />
  );
}

interface Completing {
  complete(completer: (before: string) => Completion): (before: string) => string;
  onEdit(): void;
}

function InputPrompt({stepper: {session, runner, attempt, live}, memory}: Props): ReactElement {
  function give(text: string | undefined): void {
    attempt(() => {
      session.giveInput(text);
      runner.resume();
    });
  }

  return (
    <Prompt
      label="input» "
      history={memory.input}
      onSubmit={(text) => give(`${text}\n`)}
      onLines={(lines) => give(`${lines.join('\n')}\n`)}
      onEnd={(text) => give(text === '' ? undefined : text)}
      onCancel={() => live.pause()}
    />
  );
}

/** Whichever of the stepper's prompts is open, under its keys. */
export function StepperPrompt(props: Props): ReactElement {
  const {stepper, host, typed, memory, onChoices} = props;
  const {session, files, prompt, attempt, openPrompt, say} = stepper;
  const close = (): void => openPrompt(undefined);
  const completing: Completing = {
    complete: (completer) => (before) => {
      const {line, choices} = completer(before);
      onChoices(choices);
      return line;
    },
    onEdit: () => onChoices([]),
  };

  const closingWith =
    (act: (text: string) => void) =>
    (text: string): void => {
      close();
      say(undefined);
      attempt(() => act(text.trim()));
    };
  const command = closingWith((text) => text !== '' && carryOut(runCommand(text, session, files), stepper, host));
  const find = closingWith((text) => (memory.search = text || memory.search) && search(memory.search, stepper));
  const answer = (ifYes: () => Outcome): ((text: string) => void) =>
    closingWith((text) => carryOut(/^y(es)?$/i.test(text) ? ifYes() : {message: 'Left as it is.'}, stepper, host));

  return (
    <>
      <KeyHints hints={promptHints(prompt, typed)} />
      {prompt === 'input' && <InputPrompt {...props} />}
      {prompt === 'code' && <CodePrompt {...props} {...completing} />}
      {prompt === 'command' && (
        <Prompt
          label=":"
          history={memory.command}
          onSubmit={command}
          onCancel={close}
          onEdit={completing.onEdit}
          onComplete={completing.complete((before) => completeCommand(before, session, files))}
        />
      )}
      {prompt === 'search' && <ShortField label="/" onSubmit={find} onCancel={close} />}
      {typeof prompt === 'object' && <ShortField label="y/n: " onSubmit={answer(prompt.ifYes)} onCancel={close} />}
    </>
  );
}
