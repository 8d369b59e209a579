import {Box, Spacer, type BoxProps} from 'ink';
import {useMemo, type ReactElement, type ReactNode} from 'react';
import {cut, lineWidth, spaces, type Line} from '../text/line.js';
import {TextLine} from './text-line.js';

/** The sides on which a pane has a neighbour. They share the border, because at 80x24 every row and column counts. */
export interface Neighbours {
  readonly above?: boolean;
  readonly below?: boolean;
  readonly left?: boolean;
  readonly right?: boolean;
}

interface Props {
  readonly title: Line;
  /** At the right of the top border. */
  readonly note?: Line;
  /** Inside the borders. */
  readonly width: number;
  readonly height: number;
  readonly neighbours?: Neighbours;
  readonly children?: ReactNode;
}

function borderStyle({above, left}: Neighbours): BoxProps['borderStyle'] {
  const [topLeft, topRight, bottomLeft] = [left ? '┬' : above ? '├' : '╭', above ? '┤' : '╮', left ? '┴' : '╰'];
  return {topLeft, topRight, bottomLeft, bottomRight: '╯', top: '─', bottom: '─', left: '│', right: '│'};
}

/** Whether a title and a note fit in a top border together. */
export const fitsInBorder = (title: Line, note: Line, width: number): boolean =>
  lineWidth(title) + lineWidth(note) + 1 <= width;

interface LabelProps {
  readonly left: Line;
  readonly right: Line;
  readonly width: number;
  /** Rows and columns from the corner of the box that it is written over. */
  readonly top: number;
  readonly inset?: number;
}

/** Words written over a border. The spaces round them go first when room is short. */
export function BorderLabels({left, right, width, top, inset = 0}: LabelProps): ReactElement {
  const spare = width - lineWidth(left) - lineWidth(right);
  const padded = (line: Line): Line => (spare >= 4 ? [spaces(1), ...line, spaces(1)] : line);
  return (
    <Box position="absolute" marginTop={top} marginLeft={inset} width={width} paddingX={spare >= 6 ? 1 : 0}>
      {left.length > 0 && <TextLine line={padded(cut(left, width - lineWidth(right)))} />}
      <Spacer />
      {right.length > 0 && <TextLine line={padded(right)} />}
    </Box>
  );
}

export function Pane({title, note = [], width, height, neighbours = {}, children}: Props): ReactElement {
  const {above, below, left, right} = neighbours;
  // When a border style changes, Ink 6.8 forgets which sides were turned off. So the style is kept, or the box made anew.
  const border = useMemo(() => borderStyle({above, left}), [above, left]);
  return (
    <Box
      key={[above, below, left, right].join()}
      flexDirection="column"
      flexShrink={0}
      width={width + (right ? 1 : 2)}
      height={height + (below ? 1 : 2)}
      borderStyle={border}
      borderDimColor
      borderBottom={!below}
      borderRight={!right}
    >
      <BorderLabels left={title} right={fitsInBorder(title, note, width) ? note : []} width={width} top={-1} />
      {children}
    </Box>
  );
}
