#!/usr/bin/env node
// The command. Each part is loaded only when it is needed, so `run` loads neither Ink nor React.
import process from 'node:process';
import {setFlagsFromString} from 'node:v8';
import {Arguments} from './commands/arguments.js';
import {EXIT} from './commands/ending.js';
import {errorText} from './commands/error-text.js';
import {programFor} from './commands/load.js';
import {runCommand} from './commands/run.js';
import {ClosedPipe, standardOutput, tell} from './commands/streams.js';
import {messageOf, ProgramError, UsageError} from './core/text/errors.js';
import {machines} from './machines/index.js';
import {loadInk} from './ui/terminal/load-ink.js';

const loadExports = (): Promise<typeof import('./export.js')> => loadInk(() => import('./export.js'));

async function dispatch(args: Arguments): Promise<number> {
  if (args.answer !== undefined) {
    standardOutput.write(`${args.answer}\n`);
    return 0;
  }
  if (args.command === 'quiz' && (args.has('format') || args.has('blank')))
    return (await loadExports()).paperQuizCommand(await programFor(args, machines), args);
  switch (args.command) {
    case 'run':
      return runCommand(await programFor(args, machines), args.has('json'));
    case 'trace': {
      const program = await programFor(args, machines);
      const replay = async (steps: number): Promise<number> =>
        (await loadExports()).replayCommand(program, args, steps);
      return (await import('./commands/trace.js')).traceCommand(program, args, replay);
    }
    case 'compile':
      return (await import('./commands/compile.js')).compileCommand(await programFor(args, machines), args, machines);
    case 'show':
      return (await loadExports()).showCommand(await programFor(args, machines), args, machines);
    case 'simplify':
      return (await import('./commands/simplify.js')).simplifyCommand(await programFor(args, machines), args, machines);
    case 'test':
      return (await import('./commands/test.js')).testCommand(await programFor(args, machines), args, machines);
    case 'help':
      return (await import('./commands/manual.js')).helpCommand(args, machines);
    case 'handout':
      return (await import('./commands/handout.js')).handoutCommand(args, machines);
    case 'grade':
      return (await import('./commands/grade.js')).gradeCommand(args, machines);
    default:
      return (await loadInk(() => import('./launch.js'))).launch(args, machines);
  }
}

function failWith(error: unknown): number {
  tell(error instanceof UsageError ? `stackstep: ${error.message}` : `stackstep: internal error: ${messageOf(error)}`);
  return EXIT.usage;
}

async function main(): Promise<number> {
  let args: Arguments | undefined;
  try {
    args = new Arguments(process.argv.slice(2), machines);
    const status = await dispatch(args);
    tell();
    return status;
  } catch (error) {
    // Marking that was cut off must not pass for marking that went well.
    if (error instanceof ClosedPipe) return args?.command === 'grade' ? EXIT.usage : 0;
    if (error instanceof ProgramError) {
      tell(await errorText(error, args?.operands[0] ?? 'stackstep'));
      // A mistake in an exercise is not the fault of anyone's program.
      return ['grade', 'handout', 'learn'].includes(args?.command ?? '') ? EXIT.usage : EXIT.error;
    }
    return failWith(error);
  }
}

// V8 would otherwise let old values and checkpoints pile up to four times what is in use.
setFlagsFromString('--heap-growing-percent=40');

// A write past `ulimit -f` should fail with its cause. With no listener, this signal could end the process without a word.
process.on('SIGXFSZ', () => undefined);

// Exiting outright, so that a timer or socket left by a plugin cannot keep the process alive.
process.exit(await main().catch(failWith));
