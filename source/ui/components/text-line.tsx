import {Box, Text} from 'ink';
import {memo, useContext, type ReactElement, type ReactNode} from 'react';
import {lineWidth, type Line, type Piece} from '../text/line.js';
import {HasColourContext, Toned, useMarks} from './toned.js';

interface Props {
  readonly line: Line;
}

const looksSame = (a: Piece, b: Piece): boolean =>
  a.text === b.text && a.tone === b.tone && a.isMarked === b.isMarked && a.bar === b.bar;

const isSame = ({line: a}: Props, {line: b}: Props): boolean =>
  a.length === b.length && a.every((each, at) => looksSame(each, b[at]!));

/** Ink works through a text a character at a time, so a gap this wide is left to Yoga. */
const WIDE_GAP = 8;

const isBlank = ({text, isMarked, bar}: Piece): boolean => !isMarked && !bar && text.trim() === '';

function drawn(each: Piece, key: number, hasColour: boolean): ReactNode {
  const {text, tone, isMarked, bar} = each;
  if (isMarked)
    return (
      <Toned key={key} isVerbatim inverse>
        {text}
      </Toned>
    );
  if (bar && hasColour)
    return (
      <Toned key={key} isVerbatim tone={bar} inverse>
        {text}
      </Toned>
    );
  return isBlank(each) || tone === 'plain' ? (
    text
  ) : (
    <Toned key={key} isVerbatim tone={tone}>
      {text}
    </Toned>
  );
}

function Pieces({line}: Props): ReactElement {
  const hasColour = useContext(HasColourContext);
  const marks = useMarks();
  const shown = line.slice(0, line.findLastIndex((each) => !isBlank(each) || each.text === ' ') + 1);
  return (
    <Text wrap="truncate">
      {shown.length === 0 && ' '}
      {shown.map((each, at) => drawn(each.isVerbatim ? each : {...each, text: marks(each.text)}, at, hasColour))}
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
