import {Box, Text, useIsScreenReaderEnabled} from 'ink';
import TextInput from 'ink-text-input';
import {useState, type ReactElement} from 'react';
import {useKeys} from '../terminal/use-keys.js';
import {charactersOf} from './line-editor.js';
import {Toned} from './toned.js';

interface Props {
  readonly label: string;
  onChange?(text: string): void;
  /** Without it, Enter does nothing. */
  onSubmit?(text: string): void;
  onCancel(): void;
}

/** A few words: an answer, a search, a filter. The cursor stays at the end, where ink-text-input is safe. */
export function ShortField({label, onChange, onSubmit, onCancel}: Props): ReactElement {
  const isPlain = useIsScreenReaderEnabled();
  // ink-text-input keeps its own cursor, so it is made anew whenever the text is changed for it.
  const [{text, edition}, setField] = useState({text: '', edition: 0});

  function change(next: string, isOurs: boolean): void {
    setField({text: next, edition: edition + Number(isOurs)});
    onChange?.(next);
  }

  /** Its Backspace takes 16 bits, which may be half an emoji. */
  function typed(next: string): void {
    const whole = next.length < text.length ? charactersOf(text).slice(0, -1).join('') : next;
    change(whole, whole !== next);
  }

  useKeys((key) => {
    if (key === 'escape') onCancel();
    if ((key === 'enter' && onSubmit) || key === 'ctrl-u') setField({text: '', edition: edition + 1});
    if (key === 'enter') onSubmit?.(text);
    if (key === 'ctrl-u') onChange?.('');
  });

  return (
    <Box height={1} flexShrink={0} paddingLeft={1}>
      <Text wrap="truncate-start">
        <Toned tone="pointer">{label}</Toned>
        <TextInput key={edition} value={text} onChange={typed} showCursor={false} />
        {!isPlain && <Text inverse> </Text>}
      </Text>
    </Box>
  );
}
