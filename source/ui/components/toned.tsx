import {Text, type TextProps} from 'ink';
import {createContext, useContext, type ReactElement} from 'react';
import type {Tone} from '../../core/view.js';
import {withAsciiMarks} from '../terminal/ascii.js';

/**
 * The terminal's own colours, without yellow, white or black, so that it reads on light and dark themes alike. Each has
 * one meaning: cyan points, green is done, magenta comes next, red needs attention, and blue is a name.
 */
const STYLES: Readonly<Record<Tone, TextProps>> = {
  plain: {},
  faint: {dimColor: true},
  comment: {dimColor: true},
  strong: {bold: true},
  keyword: {bold: true},
  number: {},
  string: {},
  name: {color: 'blue', bold: true},
  pointer: {color: 'cyan', bold: true},
  good: {color: 'green', bold: true},
  next: {color: 'magenta', bold: true},
  warning: {color: 'red'},
  bad: {color: 'red', bold: true},
};

/** NO_COLOR is about terminals, so a screen that is drawn for a picture or a page keeps its colours. */
export const HasColourContext = createContext(true);

/** `--ascii`: marks and boxes are drawn in ASCII. */
export const IsAsciiContext = createContext(false);

/** Gives what to draw for a text that may have the screen's marks in it. */
export function useMarks(): (text: string) => string {
  return useContext(IsAsciiContext) ? withAsciiMarks : (text) => text;
}

interface Props extends TextProps {
  readonly tone?: Tone;
  /** Its marks have been seen to, or it has none. */
  readonly isVerbatim?: boolean;
}

/** Text in the style of a tone. Text from a user or a program must have been through `printable`. */
export function Toned({tone = 'plain', isVerbatim, children, ...rest}: Props): ReactElement {
  const style = STYLES[tone];
  const marks = useMarks();
  return (
    <Text {...style} color={useContext(HasColourContext) ? style.color : undefined} {...rest}>
      {typeof children === 'string' && !isVerbatim ? marks(children) : children}
    </Text>
  );
}
