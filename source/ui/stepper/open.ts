import {onScreen, type Program} from '../../core/program.js';
import {LiveSession} from '../../debugger/live-session.js';
import {Session} from '../../debugger/session.js';

/** Readies a program for the stepper's screen. A program that does not load shows its mistake there. */
export function openForStepping(program: Program): LiveSession {
  const session = new Session(onScreen(program));
  session.show({isBySource: true});
  const live = new LiveSession(session);
  live.sayNotices();
  live.publish();
  return live;
}
