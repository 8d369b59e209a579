import {Box, Text, Transform, useIsScreenReaderEnabled} from 'ink';
import TextInput from 'ink-text-input';
import {useContext, useRef, useState, type ReactElement} from 'react';
import {printable} from '../../core/text/characters.js';
import {useKeys, usePaste, useTerminal} from '../terminal/context.js';
import {isCharacter} from '../terminal/key-names.js';
import {charactersOf} from './line-editor.js';
import {StandIns} from './stand-ins.js';
import {HasColourContext, Toned} from './toned.js';

interface Props {
  readonly label: string;
  /** Shown in grey while the field is empty. */
  readonly placeholder?: string;
  onChange?(text: string): void;
  /** Without it, Enter does nothing. */
  onSubmit?(text: string): void;
  onCancel(): void;
}

/** What a terminal sends for the keys that ink-text-input knows. */
const SEQUENCES = {left: '\u001B[D', right: '\u001B[C', backspace: '\b', enter: '\r'};

/** One line with no history: an answer, a search, a filter. ink-text-input edits it, with the keys passed on here. */
export function ShortField({label, placeholder, onChange, onSubmit, onCancel}: Props): ReactElement {
  const {keyboard} = useTerminal();
  const isPlain = useIsScreenReaderEnabled();
  const hasColour = useContext(HasColourContext) && !isPlain;
  const [standIns] = useState(() => new StandIns());
  const [value, setValue] = useState('');
  const [timesEmptied, setTimesEmptied] = useState(0);
  // ink-text-input lets its cursor leave the text, and then edits the wrong character. So we count where the cursor is.
  const cursor = useRef(0);

  /** Holds back a key that would take the cursor past either end. */
  function send(sequence: string, move: number, room = value.length): void {
    if (cursor.current + move < 0 || cursor.current + move > room) return;
    cursor.current += move;
    keyboard.sendToInk(sequence);
  }

  function insert(text: string): void {
    const encoded = standIns.encode(text);
    send(encoded, encoded.length, Infinity);
  }

  /** An accent, or a further part of an emoji, comes as a key of its own and joins the character before it. */
  function type(key: string): void {
    const [before, after] = [value.slice(0, cursor.current), value.slice(cursor.current)];
    const joined = standIns.decode(before.slice(-1)) + key;
    if (before === '' || charactersOf(joined).length > 1) insert(key);
    else change(before.slice(0, -1) + standIns.encode(joined) + after);
  }

  function change(next: string): void {
    setValue(next);
    onChange?.(standIns.decode(next));
  }

  /** Emptying the field mounts a new TextInput. The old one would reset its cursor too late for a key that is waiting. */
  function empty(): void {
    cursor.current = 0;
    setValue('');
    setTimesEmptied(timesEmptied + 1);
  }

  function submit(submitted: string): void {
    empty();
    onSubmit?.(standIns.decode(submitted));
  }

  useKeys((key) => {
    if (isCharacter(key)) type(key);
    else if (key === 'backspace') send(SEQUENCES.backspace, -1);
    else if (key === 'left' && !isPlain) send(SEQUENCES.left, -1);
    else if (key === 'right' && !isPlain) send(SEQUENCES.right, 1);
    else if (key === 'enter' && onSubmit) send(SEQUENCES.enter, 0);
    else if (key === 'escape') onCancel();
    else if (key === 'ctrl-u') {
      empty();
      onChange?.('');
    }
  });

  usePaste((text) => {
    const line = text.replace(/\n$/, '');
    if (line.includes('\n')) keyboard.emit('ignoredPaste');
    else insert(line);
  });

  return (
    <Box height={1} flexShrink={0} paddingLeft={1}>
      <Text wrap="truncate-start">
        <Toned tone="pointer">{label}</Toned>
        <Transform transform={(drawn) => standIns.decode(drawn, printable)}>
          <TextInput
            key={timesEmptied}
            value={value}
            placeholder={hasColour ? placeholder : undefined}
            showCursor={!isPlain}
            onChange={change}
            onSubmit={submit}
          />
        </Transform>
      </Text>
    </Box>
  );
}
