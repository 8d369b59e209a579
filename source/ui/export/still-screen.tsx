import type {ReactElement} from 'react';
import type {Moment} from '../../debugger/moment.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import {Screen} from '../components/screen.js';
import {MachineView} from '../stepper/machine-view.js';
import {narrationOf} from '../stepper/narration.js';
import type {Picks} from '../stepper/panes/layout.js';
import {StatusBar} from '../stepper/status-bar.js';

interface Props {
  readonly moment: Moment;
  readonly picks: Picks;
  /** A page that moves through the steps has keys. A single picture has no row for them. */
  readonly keys?: readonly Hint[];
}

/** The stepper at one step, with nobody at its keys. */
export function StillScreen({moment, picks, keys}: Props): ReactElement {
  const isAsking = !moment.showsFuture && moment.canStep;
  const notes = narrationOf(moment).map((note) => (note.label === 'Next' && isAsking ? {...note, text: '?'} : note));
  return (
    <Screen>
      <StatusBar moment={moment} />
      <MachineView moment={moment} notes={notes} picks={picks} otherRows={keys ? 2 : 1} isOnlyPicture={!keys} />
      {keys && <KeyHints hints={keys} />}
    </Screen>
  );
}
