// Pages to read: help, a list, a long value.

import {Box} from 'ink';
import {useMemo, useState, type ReactElement, type ReactNode} from 'react';
import type {Glossary} from '../../core/view.js';
import {useKeys} from '../terminal/context.js';
import {piece} from '../text/line.js';
import {wrapText} from '../text/wrap.js';
import {Frame} from './frame.js';
import {KeyHints} from './key-hints.js';
import {Prose} from './prose.js';
import {Screen, useSize} from './screen.js';
import {ScrollPane} from './scroll-pane.js';
import {hiddenRows, moveCursor} from './scroll.js';
import {TextLine} from './text-line.js';
import {Toned} from './toned.js';
import {useHeight} from './use-scroll.js';

interface PageProps {
  readonly title: string;
  onClose(): void;
}

const CLOSING = ['escape', 'enter', 'q', '?', 'v'];

/** The first row in view, and the keys that scroll and close. */
function usePage(rowCount: number, onClose: () => void): {first: number; height: number; hints: ReactElement} {
  const height = useSize().rows - 3;
  const [first, setFirst] = useState(0);
  useKeys((key) => {
    if (CLOSING.includes(key)) onClose();
    else setFirst(moveCursor(key === ' ' ? 'pagedown' : key, first, rowCount - height + 1, height - 1) ?? first);
  });
  const hints = <KeyHints hints={rowCount > height ? [['↑↓ PgUp PgDn', 'scroll']] : []} always={[['Esc', 'back']]} />;
  return {first: Math.max(0, Math.min(first, rowCount - height)), height, hints};
}

export function Page({title, onClose, children}: PageProps & {readonly children: ReactNode}): ReactElement {
  const [contentRef, contentHeight] = useHeight();
  const {first, height, hints} = usePage(contentHeight, onClose);
  return (
    <Screen>
      <ScrollPane {...{title, first, height, contentRef, contentHeight}}>{children}</ScrollPane>
      {hints}
    </Screen>
  );
}

export interface PageSection {
  readonly title?: string;
  readonly rows: Glossary;
}

/** Terms in one column, and what they mean in another. */
export function ListPage({sections, ...page}: PageProps & {readonly sections: readonly PageSection[]}): ReactElement {
  const {columns} = useSize();
  return (
    <Page {...page}>
      {sections.map(({title, rows}, at) => {
        const labelWidth = Math.min(Math.floor(columns / 3), Math.max(...rows.map(([term]) => term.length)) + 2);
        return (
          <Box key={at} flexDirection="column" marginTop={at > 0 ? 1 : 0}>
            {title && <Toned tone="name">{title}</Toned>}
            {rows.map(([term, meaning], index) => (
              <Prose key={index} label={term} labelWidth={labelWidth}>
                {meaning}
              </Prose>
            ))}
          </Box>
        );
      })}
    </Page>
  );
}

/** For text of any length: only the rows in view are given to Ink. */
export function TextPage({title, text, onClose}: PageProps & {readonly text: string}): ReactElement {
  const {columns} = useSize();
  const rows = useMemo(() => wrapText(text, columns - 4), [text, columns]);
  const {first, height, hints} = usePage(rows.length, onClose);
  const note = hiddenRows(first, rows.length - first - height);
  return (
    <Screen>
      <Frame
        title={[piece(title, 'strong')]}
        note={note ? [piece(note, 'faint')] : []}
        width={columns - 2}
        height={height}
      >
        {rows.slice(first, first + height).map((row, at) => (
          <TextLine key={first + at} line={[piece(` ${row}`)]} />
        ))}
      </Frame>
      {hints}
    </Screen>
  );
}
