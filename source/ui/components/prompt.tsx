import {Box, Text, useIsScreenReaderEnabled} from 'ink';
import {useLayoutEffect, useState, type ReactElement} from 'react';
import {printable} from '../../core/text/characters.js';
import {useKeyboardEvent, useKeys, usePaste, useRedraw, useTerminal} from '../terminal/context.js';
import {cut, piece, verbatim, widthOf, type Line} from '../text/line.js';
import {charactersOf, LineEditor} from './line-editor.js';
import {useSize} from './screen.js';
import {TextLine} from './text-line.js';
import {Toned} from './toned.js';

interface Props {
  readonly label: string;
  readonly history: string[];
  onSubmit(text: string): void;
  onCancel(): void;
  /** Takes a paste of several lines. Without it, one is refused. */
  onLines?(lines: string[]): void;
  onComplete?(before: string): string;
  /** Any key but Tab. */
  onEdit?(): void;
  /** Ctrl-D at the end of the line. */
  onEnd?(text: string): void;
  /** Ctrl-C. Without it, Ctrl-C quits. */
  onInterrupt?(editor: LineEditor): void;
}

/** As much of the line as fits, with the cursor in view. */
function lineAround({before, after}: LineEditor, width: number): Line {
  const [under = ' ', ...rest] = charactersOf(after.slice(0, 8 * width));
  const kept = charactersOf(before.slice(-8 * width)).slice(-width);
  const room = width - Math.min(10, 2 + rest.length);
  while (widthOf(piece(kept.join('')).text) > room) kept.shift();
  const isCut = kept.join('').length < before.length;
  return cut(
    [
      piece(isCut ? '…' : ''),
      verbatim(isCut ? kept.slice(1).join('') : before),
      {...verbatim(under), isMarked: true},
      verbatim(rest.join('')),
    ],
    width,
  );
}

/** A line that edits as a shell's does. */
export function Prompt({
  label,
  history,
  onSubmit,
  onCancel,
  onLines,
  onComplete,
  onEdit,
  onEnd,
  onInterrupt,
}: Props): ReactElement {
  const {columns} = useSize();
  const {keyboard} = useTerminal();
  const isPlain = useIsScreenReaderEnabled();
  const [editor] = useState(() => new LineEditor(history));
  const redraw = useRedraw();
  const expectsLines = onLines !== undefined;

  useLayoutEffect(() => {
    keyboard.expectsLines = expectsLines;
    keyboard.expectsAlt = true;
    return () => {
      keyboard.expectsLines = false;
      keyboard.expectsAlt = false;
    };
  }, [keyboard, expectsLines]);

  useKeys((key) => {
    if (key !== 'tab') onEdit?.();
    if (key === 'enter') onSubmit(editor.take());
    else if (key === 'escape') onCancel();
    else if (key === 'tab') editor.replaceBefore(onComplete?.(editor.before) ?? `${editor.before}\t`);
    else if (key === 'ctrl-d' && onEnd && editor.after === '') onEnd(editor.take());
    else if (key === 'ctrl-d' && editor.text === '') onCancel();
    else editor.press(key);
    redraw();
  });

  usePaste((text) => {
    const lines = text.replace(/\n$/, '').split('\n');
    if (onLines && text.includes('\n')) {
      const whole = editor.before + text.replace(/\n$/, '') + editor.after;
      editor.clear();
      onLines(whole.split('\n'));
    } else if (lines.length === 1) editor.insert(lines[0]!);
    else keyboard.emit('ignoredPaste');
    redraw();
  });

  function interrupt(): void {
    onInterrupt?.(editor);
    redraw();
  }

  useKeyboardEvent('interrupt', interrupt, onInterrupt !== undefined);

  if (isPlain) return <Text>{label + printable(editor.text)}</Text>;
  return (
    <Box height={1} flexShrink={0} paddingLeft={1}>
      <Toned tone="pointer">{label}</Toned>
      <TextLine line={lineAround(editor, columns - label.length - 2)} />
    </Box>
  );
}
