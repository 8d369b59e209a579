import {Text, type TextProps} from 'ink';
import {createContext, useContext, type ReactElement} from 'react';
import type {Tone} from '../../core/view.js';

/** The terminal's own colours, without yellow, white or black, so that it reads on light and dark themes alike. */
const STYLES: Readonly<Record<Tone, TextProps>> = {
  plain: {},
  faint: {dimColor: true},
  comment: {dimColor: true},
  strong: {bold: true},
  keyword: {color: 'magenta'},
  number: {color: 'cyan'},
  string: {color: 'green'},
  name: {color: 'blue', bold: true},
  pointer: {color: 'cyan', bold: true},
  good: {color: 'green', bold: true},
  warning: {color: 'magenta', bold: true},
  bad: {color: 'red', bold: true},
};

/** NO_COLOR is about terminals, so a screen that is drawn for a picture or a page keeps its colours. */
export const HasColourContext = createContext(true);

interface Props extends TextProps {
  readonly tone?: Tone;
}

/** Text in the style of a tone. Text from a user or a program must have been through `printable`. */
export function Toned({tone = 'plain', ...rest}: Props): ReactElement {
  const style = rest.inverse ? {} : STYLES[tone];
  return <Text {...style} color={useContext(HasColourContext) ? style.color : undefined} {...rest} />;
}
