import {Box, Text} from 'ink';
import {memo, type ReactElement} from 'react';
import {lineWidth, type Line, type Piece} from '../text/line.js';
import {Toned} from './toned.js';

interface Props {
  readonly line: Line;
}

const isSame = ({line: a}: Props, {line: b}: Props): boolean =>
  a.length === b.length &&
  a.every(({text, tone, isMarked}, at) => text === b[at]!.text && tone === b[at]!.tone && isMarked === b[at]!.isMarked);

/** Ink works through a text a character at a time, so a gap this wide is left to Yoga. */
const WIDE_GAP = 8;

const isBlank = ({text, isMarked}: Piece): boolean => !isMarked && text.trim() === '';

function Pieces({line}: Props): ReactElement {
  const shown = line.slice(0, line.findLastIndex((each) => !isBlank(each) || each.text === ' ') + 1);
  return (
    <Text wrap="truncate">
      {shown.length === 0 && ' '}
      {shown.map((each, at) =>
        isBlank(each) || (each.tone === 'plain' && !each.isMarked) ? (
          each.text
        ) : (
          <Toned key={at} tone={each.tone} inverse={each.isMarked}>
            {each.text}
          </Toned>
        ),
      )}
    </Text>
  );
}

/** One row of toned text, cut if it is too long. Most rows are as they were a step ago, and are not drawn again. */
export const TextLine = memo(function TextLine({line}: Props): ReactElement {
  const gap = line.findLastIndex((each) => isBlank(each) && each.text.length >= WIDE_GAP);
  if (gap < 0) return <Pieces line={line} />;
  return (
    <Box flexShrink={0}>
      <Box width={lineWidth(line.slice(0, gap + 1))} flexShrink={0}>
        <Pieces line={line.slice(0, gap)} />
      </Box>
      <Pieces line={line.slice(gap + 1)} />
    </Box>
  );
}, isSame);
