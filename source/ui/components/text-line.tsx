import {Text} from 'ink';
import {memo, type ReactElement} from 'react';
import {lineWidth, type Line} from '../text/line.js';
import {Toned} from './toned.js';

interface Props {
  readonly line: Line;
}

const isSame = ({line: a}: Props, {line: b}: Props): boolean =>
  a.length === b.length &&
  a.every(({text, tone, isMarked}, at) => text === b[at]!.text && tone === b[at]!.tone && isMarked === b[at]!.isMarked);

/** One row of toned text, cut if it is too long. Most rows are as they were a step ago, and are not drawn again. */
export const TextLine = memo(function TextLine({line}: Props): ReactElement {
  return (
    <Text wrap="truncate">
      {lineWidth(line) === 0 && ' '}
      {line.map(({text, tone, isMarked}, at) =>
        text === '' || (tone === 'plain' && !isMarked) ? (
          text
        ) : (
          <Toned key={at} tone={tone} inverse={isMarked}>
            {text}
          </Toned>
        ),
      )}
    </Text>
  );
}, isSame);
