import {Box} from 'ink';
import {useSyncExternalStore, type ReactElement} from 'react';
import type {Navigator} from '../navigator.js';
import {Lines, type PlaceRow} from './lines.js';
import {PromptLine} from './prompt-line.js';

interface Props {
  readonly navigator: Navigator;
  readonly placeRow?: PlaceRow;
}

export function App({navigator, placeRow}: Props): ReactElement {
  useSyncExternalStore(navigator.subscribe, navigator.version);
  const {columns} = navigator.size;
  const lines = navigator.draw();
  const prompt = navigator.isTooSmall ? undefined : navigator.screen?.prompt;
  return (
    <Box flexDirection="column" width={columns}>
      <Lines lines={prompt ? lines.slice(0, -1) : lines} placeRow={placeRow} />
      {prompt && <PromptLine prompt={prompt} columns={columns} onEdit={() => navigator.changed()} />}
    </Box>
  );
}
