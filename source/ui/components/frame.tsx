import {Box, Spacer, type BoxProps} from 'ink';
import {useContext, useMemo, type ReactElement, type ReactNode} from 'react';
import {cut, lineWidth, spaces, type Line} from '../text/line.js';
import {TextLine} from './text-line.js';
import {IsAsciiContext} from './toned.js';

/** The sides on which a pane has a neighbour. They share the border, because at 80x24 every row and column counts. */
export interface Neighbours {
  readonly above?: boolean;
  readonly below?: boolean;
}

interface Props {
  readonly title: Line;
  /** At the right of the top border. */
  readonly note?: Line;
  /** In the bottom border. */
  readonly footer?: Line;
  /** Inside the borders. */
  readonly width: number;
  readonly height: number;
  readonly neighbours?: Neighbours;
  readonly children?: ReactNode;
}

function borderStyle(hasPaneAbove: boolean): BoxProps['borderStyle'] {
  const [topLeft, topRight] = hasPaneAbove ? ['├', '┤'] : ['╭', '╮'];
  return {topLeft, topRight, bottomLeft: '╰', bottomRight: '╯', top: '─', bottom: '─', left: '│', right: '│'};
}

/** Whether a title and a note fit in a top border together. */
export const fitsInBorder = (title: Line, note: Line, width: number): boolean =>
  lineWidth(title) + lineWidth(note) + 1 <= width;

/** How far along its border a title begins. The spaces round the words go first when room is short. */
export function titleInset(title: Line, note: Line, width: number): number {
  const spare = width - lineWidth(title) - lineWidth(note) - (note.length > 0 ? 3 : 0);
  return Number(spare >= 2) + Number(spare >= 4);
}

interface LabelProps {
  readonly left: Line;
  readonly right?: Line;
  readonly width: number;
  /** In rows from the pane's first. */
  readonly top: number;
}

/** Words written over a border. */
function BorderLabels({left, right = [], width, top}: LabelProps): ReactElement {
  const inset = titleInset(left, right, width);
  const padded = (line: Line): Line => (inset > 0 ? [spaces(1), ...line, spaces(1)] : line);
  return (
    <Box position="absolute" marginTop={top} width={width} paddingX={inset > 1 ? 1 : 0}>
      <TextLine line={padded(cut(left, width - lineWidth(right)))} />
      <Spacer />
      {right.length > 0 && <TextLine line={padded(right)} />}
    </Box>
  );
}

export function Frame({title, note = [], footer = [], width, height, neighbours = {}, children}: Props): ReactElement {
  const {above = false, below = false} = neighbours;
  const isAscii = useContext(IsAsciiContext);
  // When a border style changes, Ink 6.8 forgets which sides were turned off. So the style is kept, or the box made anew.
  const border = useMemo(() => (isAscii ? 'classic' : borderStyle(above)), [above, isAscii]);
  return (
    <Box
      key={[above, below].join()}
      flexDirection="column"
      flexShrink={0}
      width={width + 2}
      height={height + (below ? 1 : 2)}
      borderStyle={border}
      borderDimColor
      borderBottom={!below}
    >
      <BorderLabels left={title} right={fitsInBorder(title, note, width) ? note : []} width={width} top={-1} />
      {children}
      {footer.length > 0 && <BorderLabels left={footer} width={width} top={height} />}
    </Box>
  );
}
