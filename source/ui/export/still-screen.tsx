import type {ReactElement} from 'react';
import type {Moment} from '../../debugger/moment.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import {Screen} from '../components/screen.js';
import {MachineView} from '../stepper/machine-view.js';
import {narrationOf} from '../stepper/narration.js';
import {StatusBar} from '../stepper/status-bar.js';

interface Props {
  readonly moment: Moment;
  /** Without them there is no row of keys. */
  readonly keys?: readonly Hint[];
}

/** The stepper at one step, with nobody at its keys. */
export function StillScreen({moment, keys}: Props): ReactElement {
  return (
    <Screen>
      <StatusBar moment={moment} />
      <MachineView moment={moment} notes={narrationOf(moment)} otherRows={keys ? 2 : 1} />
      {keys && <KeyHints hints={keys} />}
    </Screen>
  );
}
