import type {ReactElement} from 'react';
import {KeyHints, type Hint} from '../components/key-hints.js';
import {Screen} from '../components/screen.js';
import {stepperHints} from '../stepper/key-hints.js';
import {MachineView} from '../stepper/machine-view.js';
import {narrationOf} from '../stepper/narration.js';
import type {View} from '../stepper/panels/view.js';
import {StatusBar} from '../stepper/status-bar.js';

interface Props {
  readonly view: View;
  /** In place of the stepper's. */
  readonly keys?: readonly Hint[];
}

const PAUSED = {isPlaying: false, isRunning: false};

/** The stepper at one step, with nobody at its keys. */
export function StillScreen({view, keys}: Props): ReactElement {
  return (
    <Screen>
      <StatusBar view={view} />
      <MachineView view={view} notes={narrationOf(view)} otherRows={2} />
      {keys ? (
        <KeyHints hints={keys} />
      ) : (
        <KeyHints
          hints={stepperHints(view.session, PAUSED, undefined)}
          always={[
            ['?', 'help'],
            ['q', 'quit'],
          ]}
        />
      )}
    </Screen>
  );
}
