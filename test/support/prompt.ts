import {Source} from '../../source/core/text/source.js';
import {runCommand} from '../../source/debugger/commands.js';
import {finish} from '../../source/debugger/history/job.js';
import {Session} from '../../source/debugger/session.js';
import {hostFiles} from '../../source/host/files.js';
import {machines} from '../../source/machines/index.js';

/** A session, and a function that types a line at its prompt and gives what is said. `beside` is its source, if any. */
export function prompt(machine, text, beside?) {
  const source = new Source(text, undefined, beside && (() => new Source(beside)));
  const session = new Session({type: machines.named(machine), source, settings: {}});
  const type = (line) => {
    if (line === 'r') return finish(session.moves.run());
    const outcome = runCommand(line, session, hostFiles(machines));
    return outcome.job ? finish(outcome.job) : (outcome.message ?? outcome.page);
  };
  return [type, session];
}
